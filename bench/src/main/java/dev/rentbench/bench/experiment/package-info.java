/** From what a user wrote to the matches that it stands for. */
@NullMarked
package dev.rentbench.bench.experiment;

import org.jspecify.annotations.NullMarked;
