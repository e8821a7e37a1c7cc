/** Plays an experiment's matches on many workers and stores them as they finish. */
@NullMarked
package dev.rentbench.experiments.sweep;

import org.jspecify.annotations.NullMarked;
