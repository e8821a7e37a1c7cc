/** Skips stretches of a match in which no decision can change. {@code docs/engines.md} has the arguments. */
@NullMarked
package dev.rentbench.core.internal.leap;

import org.jspecify.annotations.NullMarked;
