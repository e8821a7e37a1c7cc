/**
 * The JMH benchmarks. Each class, called a harness, measures one thing; {@code docs/reference/performance.md} has the
 * results. Stored histories refer to benchmarks by their class, method and parameter names, so those must not change.
 *
 * <p>A benchmark runs the product's own code unless its {@code rule}, {@code form}, {@code storage} or {@code source}
 * names a rival implementation. Each of those parameters also has the value {@code shipped}, which selects the
 * product's.
 */
@NullMarked
package dev.rentbench.bench.jmh;

import org.jspecify.annotations.NullMarked;
