/** Learners that play the highest upper confidence bound, and the way that UCB leaps. */
@NullMarked
package dev.rentbench.algorithms.internal.ucb;

import org.jspecify.annotations.NullMarked;
