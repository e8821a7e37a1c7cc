/** Plays many periods at once, by leaping or by summing. {@code docs/how-it-works/engines.md} has the arguments. */
@NullMarked
package dev.rentbench.core.internal.blocks;

import org.jspecify.annotations.NullMarked;
