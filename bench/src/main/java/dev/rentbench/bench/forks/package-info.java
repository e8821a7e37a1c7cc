/** Runs the benchmarks in separate JVMs, either for this revision alone or in alternation with another revision. */
@NullMarked
package dev.rentbench.bench.forks;

import org.jspecify.annotations.NullMarked;
