/** Plays many replications of an exponential-weights learner side by side, in vector registers. */
@NullMarked
package dev.rentbench.core.internal.lanes;

import org.jspecify.annotations.NullMarked;
