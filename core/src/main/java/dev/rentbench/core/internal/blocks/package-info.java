/**
 * Plays many periods at once, either by drawing their totals directly or by drawing each outcome and summing them.
 * {@code docs/how-it-works/engines.md} explains why the results are exact.
 */
@NullMarked
package dev.rentbench.core.internal.blocks;

import org.jspecify.annotations.NullMarked;
