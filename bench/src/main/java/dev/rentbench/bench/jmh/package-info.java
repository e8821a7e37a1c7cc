/** JMH harnesses. Each asks one question; {@code docs/reference/performance.md} has the answers. */
@NullMarked
package dev.rentbench.bench.jmh;

import org.jspecify.annotations.NullMarked;
