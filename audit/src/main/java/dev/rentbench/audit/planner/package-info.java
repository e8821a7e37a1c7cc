/**
 * Plans attacks on learners whose rules are known, using a fast model of those rules. Each plan is then played against
 * the real learner.
 */
@NullMarked
package dev.rentbench.audit.planner;

import org.jspecify.annotations.NullMarked;
