/** The guard, which keeps any learner within a spend cap and a utility floor. */
@NullMarked
package dev.rentbench.algorithms.guard;

import org.jspecify.annotations.NullMarked;
