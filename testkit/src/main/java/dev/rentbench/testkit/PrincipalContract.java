package dev.rentbench.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Seed;
import org.junit.jupiter.api.Test;

/** What every principal must do. Extend it in a class named {@code *Test}. */
public abstract class PrincipalContract {
    private static final Market MARKET = new Market(new long[] {200_000, 400_000}, new double[] {0.6, 0.4});

    /** The principal, set up for games of three actions and the types 0.2 and 0.4. */
    protected abstract PrincipalFactory principal();

    @Test
    public void offersALegalMechanismInEveryPeriodWhateverIsPlayed() {
        for (long horizon : new long[] {1, 2, 7, 5000}) {
            for (int repeats : new int[] {1, 2, 50, 10_000}) {
                assertEquals(
                        horizon,
                        Engine.TEXTBOOK
                                .play(match(horizon, 200_000, repeats), Seed.of("legal"))
                                .periods());
            }
        }
    }

    @Test
    public void keepsNothingBetweenMatches() {
        MatchResult first = Engine.STEP.play(match(5000, 200_000, 3), Seed.of("same"));
        Engine.STEP.play(match(5000, 400_000, 50), Seed.of("other"));
        assertEquals(first, Engine.STEP.play(match(5000, 200_000, 3), Seed.of("same")));
    }

    @Test
    public void treatsTypesThatActAlikeAlike() {
        assertEquals(
                Engine.STEP.play(match(5000, 200_000, 3), Seed.of("same")).paid(),
                Engine.STEP.play(match(5000, 400_000, 3), Seed.of("same")).paid());
    }

    @Test
    public void playsTheSameOnSeveralThreads() {
        Replays.assertSameOnSeveralThreads(match(5000, 200_000, 3));
    }

    /** Against a learner that plays each action so many times in turn. */
    private Match match(long horizon, long type, int repeats) {
        LearnerFactory learner = agent -> new Learner() {
            @Override
            public int act(long period) {
                return (int) ((period / repeats + 1) % 3);
            }

            @Override
            public void observe(long period, int action, int won, long paid) {}
        };
        return new Match(learner, type, principal(), Briefing.of(new Game(3, horizon), MARKET, "rota", learner));
    }
}
