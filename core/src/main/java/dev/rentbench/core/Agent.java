package dev.rentbench.core;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * All that a learner starts with.
 *
 * @param type the private value θ of a win, in micros
 * @param random the learner's own stream, independent of the outcomes'
 */
public record Agent(Game game, long type, UniformRandomProvider random) {
    public Agent {
        Market.checkType(type);
    }
}
