package dev.rentbench.core.internal.blocks;

import dev.rentbench.core.Game;
import dev.rentbench.core.internal.play.MatchState;
import dev.rentbench.core.spi.CycleLearner;

/** Reads a learner's cycle, and refuses one that the game does not allow. */
final class Cycles {
    private Cycles() {}

    static int length(CycleLearner learner, MatchState match) {
        int length = learner.cycleLength();
        if (length < 1 || length > Game.MAX_ACTIONS) {
            throw match.learnerFault("has a cycle of " + length + " actions after period " + match.played()
                    + "; a cycle has 1 to " + Game.MAX_ACTIONS);
        }
        return length;
    }

    /** Whether a cycle starts now, and repeating it never plays the watched action twice running. */
    static boolean startBlock(CycleLearner learner, MatchState match, int watchedAction) {
        if (learner.periodsToCycleStart() != 0) {
            return false;
        }
        int length = learner.cycleLength();
        boolean afterWatched = match.lastAction() == watchedAction || learner.actionAt(length - 1) == watchedAction;
        for (int position = 0; position < length; position++) {
            int action = learner.actionAt(position);
            if (action < 0 || action >= match.game().actions()) {
                throw match.noSuchAction(action, match.played() + position + 1);
            }
            if (afterWatched && action == watchedAction) {
                return false;
            }
            afterWatched = action == watchedAction;
        }
        return true;
    }
}
