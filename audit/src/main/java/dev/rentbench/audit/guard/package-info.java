/**
 * Plans the attack {@code guard-limits} on a learner that follows the guard's rule. Unless a comment says otherwise,
 * money here is on the paper's scale, where the highest price is 1/2, and payments and wins are means over the periods
 * after the baseline.
 */
@NullMarked
package dev.rentbench.audit.guard;

import org.jspecify.annotations.NullMarked;
