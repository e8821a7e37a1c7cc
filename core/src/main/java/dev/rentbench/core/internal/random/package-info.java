/** Samplers for counts too large for an {@code int}. */
@NullMarked
package dev.rentbench.core.internal.random;

import org.jspecify.annotations.NullMarked;
