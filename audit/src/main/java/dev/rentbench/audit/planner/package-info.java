/** Plans the principal {@code steer} on a model of the learner's rules, and confirms each plan by play. */
@NullMarked
package dev.rentbench.audit.planner;

import org.jspecify.annotations.NullMarked;
