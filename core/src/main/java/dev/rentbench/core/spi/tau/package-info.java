/** For learners that leap approximately, by tau-leaping. {@code docs/how-it-works/engines.md} has the method. */
@NullMarked
package dev.rentbench.core.spi.tau;

import org.jspecify.annotations.NullMarked;
