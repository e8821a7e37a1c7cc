/** Exact decisions on confidence intervals. */
@NullMarked
package dev.rentbench.algorithms.internal.confidence;

import org.jspecify.annotations.NullMarked;
