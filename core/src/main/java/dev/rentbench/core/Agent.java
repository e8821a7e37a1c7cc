package dev.rentbench.core;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Everything that a learner is given when its match starts.
 *
 * @param type the agent's private value θ of a win, in micros (see {@link Money})
 * @param random the learner's own random generator, independent of the one that draws outcomes. A learner that takes
 *     all its randomness from here plays the same way whenever the match has the same seed
 * @since release 1
 */
public record Agent(Game game, long type, UniformRandomProvider random) {
    public Agent {
        Market.checkType(type);
    }
}
