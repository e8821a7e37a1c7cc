/**
 * Decides whether benchmarks have become slower or faster. {@code docs/reference/regression.md} describes the method
 * and its error rates.
 */
@NullMarked
package dev.rentbench.bench.regression;

import org.jspecify.annotations.NullMarked;
