/** Learners built on exponential weights, and the vector kernel for EXP3. */
@NullMarked
package dev.rentbench.algorithms.internal.weights;

import org.jspecify.annotations.NullMarked;
