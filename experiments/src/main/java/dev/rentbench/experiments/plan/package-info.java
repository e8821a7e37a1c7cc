/** Reads and checks an experiment, and turns it into the list of matches to play. */
@NullMarked
package dev.rentbench.experiments.plan;

import org.jspecify.annotations.NullMarked;
