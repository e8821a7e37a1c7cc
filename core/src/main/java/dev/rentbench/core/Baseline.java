package dev.rentbench.core;

/**
 * A learner's type-independent first phase.
 *
 * @param periods its length
 * @param radius the confidence radius that the trigger allows the phase's means, in micros; 0 without a trigger
 */
public record Baseline(long periods, double radius) {
    public static final Baseline NONE = new Baseline(0, 0);
}
