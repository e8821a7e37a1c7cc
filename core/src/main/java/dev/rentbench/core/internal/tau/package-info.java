/**
 * The tau-leap engine, which approximates many periods at once for a learner that draws its actions at random. {@code
 * docs/how-it-works/engines.md} describes the method and its measured error.
 */
@NullMarked
package dev.rentbench.core.internal.tau;

import org.jspecify.annotations.NullMarked;
