/** Learners that use exponential weights, with their tau-leap models and the vectorised form of EXP3. */
@NullMarked
package dev.rentbench.algorithms.internal.weights;

import org.jspecify.annotations.NullMarked;
