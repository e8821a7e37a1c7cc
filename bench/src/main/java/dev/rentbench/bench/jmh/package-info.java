/**
 * The JMH benchmarks. Each class, called a harness, measures one thing; {@code docs/reference/performance.md} has the
 * results. Stored histories refer to benchmarks by their class, method and parameter names, so those must not change.
 */
@NullMarked
package dev.rentbench.bench.jmh;

import org.jspecify.annotations.NullMarked;
