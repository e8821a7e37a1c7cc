package dev.rentbench.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.rentbench.core.Baseline;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What every principal must do. Extend it in a class named {@code *Test}. */
public abstract class PrincipalContract {
    private static final Market MARKET = new Market(new long[] {200_000, 400_000}, new double[] {0.6, 0.4});

    // Most scripted matches are short, and one in so many is long enough for a principal that changes late.
    private static final int SCRIPTS = 300;
    private static final int LONG_SCRIPT_EVERY = 51;
    private static final long LONG_HORIZON = 1_000_000;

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
        SeveralThreads.assertSameResults(match(5000, 200_000, 3));
    }

    /** The checks of whatever the principal offers from {@code dev.rentbench.core.spi}; none if it offers nothing. */
    @TestFactory
    public final Stream<DynamicTest> keepsTheContractOfEachSpiThatItImplements() {
        return Engine.LEAP.serving(scripted(0), 1) == Engine.LEAP
                ? Stream.of(
                        dynamicTest("plays blocks exactly as single periods", this::playsBlocksExactlyAsSinglePeriods))
                : Stream.empty();
    }

    /** A principal hears of the step engine's blocks just as of leaps, and those blocks have one right result. */
    private void playsBlocksExactlyAsSinglePeriods() {
        for (int script = 0; script < SCRIPTS; script++) {
            Match match = scripted(script);
            assertEquals(
                    Engine.TEXTBOOK.play(match, Seed.of("blocks")),
                    RunningMatch.takingEveryBlock(match, Seed.of("blocks")).finish(Engine.STEP),
                    "blocks at T = " + match.game().horizon() + ", against scripted learner " + script);
        }
    }

    /** Against a learner that repeats cycles of actions, and has a baseline to be read from the briefing. */
    private Match scripted(int script) {
        Game game = new Game(3, script % LONG_SCRIPT_EVERY == 0 ? LONG_HORIZON : 10L << (script % 12));
        Baseline baseline = script % 2 == 0 ? Baseline.NONE : new Baseline(game.horizon() / 10, 20_000);
        return new Match(
                agent -> new ScriptedLearner(game, script),
                200_000,
                principal(),
                new Briefing(game, MARKET, "scripted", baseline));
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
