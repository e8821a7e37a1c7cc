/** From what a user wrote to the matches that it stands for. */
@NullMarked
package dev.rentbench.experiments.plan;

import org.jspecify.annotations.NullMarked;
