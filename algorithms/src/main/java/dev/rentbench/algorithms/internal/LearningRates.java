package dev.rentbench.algorithms.internal;

import dev.rentbench.core.Game;
import dev.rentbench.core.config.Setting;

/** Reads the learning rate η from a learner's parameters, and computes its usual default. */
public final class LearningRates {
    /** The largest learning rate accepted. It is far above any useful rate, and too small for an update to overflow. */
    private static final double MOST_ETA = 1e6;

    private LearningRates() {}

    public static double read(Setting eta) {
        return eta.number("above 0 and at most 1e6", rate -> rate > 0 && rate <= MOST_ETA);
    }

    /** Returns EXP3's default learning rate, sqrt(ln K / (T K)), for K actions and T periods. */
    public static double exp3(Game game) {
        return Math.sqrt(StrictMath.log(game.actions()) / ((double) game.horizon() * game.actions()));
    }
}
