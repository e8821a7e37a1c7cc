/** Compares two implementations of a learner: whether they make the same decisions, and which is faster. */
@NullMarked
package dev.rentbench.bench.versus;

import org.jspecify.annotations.NullMarked;
