package dev.rentbench.algorithms.internal;

import dev.rentbench.core.Game;
import dev.rentbench.core.config.Setting;

/** Learning rates that several learners share. */
public final class LearningRates {
    /** Far above any useful rate, and low enough that no step overflows a double. */
    private static final double MOST_ETA = 1e6;

    private LearningRates() {}

    public static double read(Setting eta) {
        return eta.number("above 0 and at most 1e6", rate -> rate > 0 && rate <= MOST_ETA);
    }

    /** Returns sqrt(ln K / (T K)). */
    public static double exp3(Game game) {
        return Math.sqrt(StrictMath.log(game.actions()) / ((double) game.horizon() * game.actions()));
    }
}
