/**
 * Interfaces for tau-leaping, an approximate way to play many periods at once for a learner that draws its actions at
 * random. {@code docs/how-it-works/engines.md} describes the method.
 */
@NullMarked
package dev.rentbench.core.spi.tau;

import org.jspecify.annotations.NullMarked;
