/** A spend cap and a utility floor around any learner. */
@NullMarked
package dev.rentbench.algorithms.guard;

import org.jspecify.annotations.NullMarked;
