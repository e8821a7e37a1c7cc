/** Runs the harnesses in JVMs of their own, on this revision or interleaved with another, and profiles sweeps. */
@NullMarked
package dev.rentbench.bench.measure;

import org.jspecify.annotations.NullMarked;
