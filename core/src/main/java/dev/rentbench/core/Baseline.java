package dev.rentbench.core;

/**
 * Describes a learner's baseline: an opening phase in which it plays the same actions whatever its type, and records
 * their mean outcomes. A learner with a trigger opts out for good if later outcomes drift too far from those means.
 *
 * @param periods the length of the phase; 0 if the learner has none
 * @param radius how far a mean payment may drift without ever firing the trigger, in micros; 0 if there is no trigger
 * @since release 1
 */
public record Baseline(long periods, double radius) {
    public static final Baseline NONE = new Baseline(0, 0);
}
