/** Plays an experiment's matches on many workers and stores them as they finish. */
@NullMarked
package dev.rentbench.bench.sweep;

import org.jspecify.annotations.NullMarked;
