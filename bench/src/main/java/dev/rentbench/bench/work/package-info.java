/** Measures the work that a build does in seeded matches, and compares the work and the play of two builds. */
@NullMarked
package dev.rentbench.bench.work;

import org.jspecify.annotations.NullMarked;
