/** Each learner as plainly as its definition reads: the oracle for the tuned ones, and the baseline for their speed. */
@NullMarked
package dev.rentbench.algorithms.internal.textbook;

import org.jspecify.annotations.NullMarked;
