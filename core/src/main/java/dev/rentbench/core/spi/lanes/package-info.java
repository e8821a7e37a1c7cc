/** For learners that play many replications side by side in vector registers. */
@NullMarked
package dev.rentbench.core.spi.lanes;

import org.jspecify.annotations.NullMarked;
