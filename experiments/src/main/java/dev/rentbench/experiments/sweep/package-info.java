/** Plays an experiment's matches in parallel, stores the results as they arrive, and estimates the time left. */
@NullMarked
package dev.rentbench.experiments.sweep;

import org.jspecify.annotations.NullMarked;
