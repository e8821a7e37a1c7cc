/** Interfaces for learners that play many replications of a match at once, one in each lane of a SIMD vector. */
@NullMarked
package dev.rentbench.core.spi.lanes;

import org.jspecify.annotations.NullMarked;
