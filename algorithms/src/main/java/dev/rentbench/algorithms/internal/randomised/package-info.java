/** The randomised learners that do not use exponential weights, with their tau-leap models. */
@NullMarked
package dev.rentbench.algorithms.internal.randomised;

import org.jspecify.annotations.NullMarked;
