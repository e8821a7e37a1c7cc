/**
 * The principal {@code steer}. A learner's trigger tolerates some drift in each action's mean outcome, and this
 * principal uses all of that room to decide which actions the learner drops.
 */
@NullMarked
package dev.rentbench.principals.internal.steer;

import org.jspecify.annotations.NullMarked;
