package dev.rentbench.conformance;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;

/**
 * Plays a match with every block that is safe, however short. Engines normally skip blocks that would save no time, so
 * short test matches would otherwise have almost none.
 */
final class EveryBlock {
    private EveryBlock() {}

    static MatchResult leap(Match match, Seed seed) {
        return played(RunningMatch.takingEveryBlock(match, seed).finish(Engine.LEAP));
    }

    static MatchResult step(Match match, Seed seed) {
        return RunningMatch.takingEveryBlock(match, seed).finish(Engine.STEP);
    }

    /** Returns the result with its count of leapt periods set to 0, so that different engines' results can be equal. */
    static MatchResult played(MatchResult result) {
        return new MatchResult(result.plays(), result.won(), result.paid(), result.regret(), result.triggeredAt(), 0);
    }
}
