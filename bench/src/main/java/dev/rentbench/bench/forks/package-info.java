/** Runs the harnesses in JVMs of their own, on this revision or interleaved with another. */
@NullMarked
package dev.rentbench.bench.forks;

import org.jspecify.annotations.NullMarked;
