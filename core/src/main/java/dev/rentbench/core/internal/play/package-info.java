/** A match in progress, and the loops that play it one period at a time. */
@NullMarked
package dev.rentbench.core.internal.play;

import org.jspecify.annotations.NullMarked;
