/** Decides whether benchmarks have changed. {@code docs/reference/regression.md} has the method and its error rates. */
@NullMarked
package dev.rentbench.bench.regression;

import org.jspecify.annotations.NullMarked;
