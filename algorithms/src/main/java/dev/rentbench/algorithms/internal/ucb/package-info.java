/** Learners that play the action with the highest upper confidence bound, and the code that plays them in blocks. */
@NullMarked
package dev.rentbench.algorithms.internal.ucb;

import org.jspecify.annotations.NullMarked;
