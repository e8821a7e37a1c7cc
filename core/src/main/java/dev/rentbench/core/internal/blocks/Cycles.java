package dev.rentbench.core.internal.blocks;

import dev.rentbench.core.Game;
import dev.rentbench.core.internal.play.MatchState;
import dev.rentbench.core.spi.CycleLearner;

/** Reads a {@link CycleLearner}'s cycle of actions, and throws if the cycle breaks the rules of the game. */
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

    /**
     * Returns whether many repeats of the learner's cycle of actions may now be played at once. The learner must be at
     * the start of its cycle. Also, the repeats must never play {@code watchedAction} twice in a row, because the
     * seller may react to that by changing its terms.
     */
    static boolean canStartBlock(CycleLearner learner, MatchState match, int watchedAction) {
        if (learner.periodsToCycleStart() != 0) {
            return false;
        }
        int length = learner.cycleLength();
        boolean afterWatched = match.lastAction() == watchedAction || learner.actionAt(length - 1) == watchedAction;
        for (int position = 0; position < length; position++) {
            int action = learner.actionAt(position);
            match.checkAction(action, match.played() + position + 1);
            if (afterWatched && action == watchedAction) {
                return false;
            }
            afterWatched = action == watchedAction;
        }
        return true;
    }
}
