/** Learners that explore in a round robin, then commit or eliminate, and may opt out when terms drift. */
@NullMarked
package dev.rentbench.algorithms.internal.phased;

import org.jspecify.annotations.NullMarked;
