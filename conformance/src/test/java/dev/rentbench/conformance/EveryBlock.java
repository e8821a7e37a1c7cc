package dev.rentbench.conformance;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;

/** Plays a match taking every safe block, however short, which engines do only where it pays. */
final class EveryBlock {
    private EveryBlock() {}

    static MatchResult leap(Match match, Seed seed) {
        return played(RunningMatch.takingEveryBlock(match, seed).finish(Engine.LEAP));
    }

    static MatchResult step(Match match, Seed seed) {
        return RunningMatch.takingEveryBlock(match, seed).finish(Engine.STEP);
    }

    /** The result without the count of periods leapt, in which engines differ. */
    static MatchResult played(MatchResult result) {
        return new MatchResult(result.plays(), result.won(), result.paid(), result.regret(), result.triggeredAt(), 0);
    }
}
