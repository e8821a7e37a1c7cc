/**
 * Learners that explore in a round robin, and then commit to one action or eliminate the poor ones. Some of them opt
 * out for good if allocations or payments drift.
 */
@NullMarked
package dev.rentbench.algorithms.internal.phased;

import org.jspecify.annotations.NullMarked;
