/** Comparisons of confidence intervals that rounding error cannot change. */
@NullMarked
package dev.rentbench.algorithms.internal.confidence;

import org.jspecify.annotations.NullMarked;
