package dev.rentbench.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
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
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * JUnit tests of the rules that every principal must follow. To run them on your principal, extend this class in a
 * class whose name ends in {@code Test}.
 *
 * @since release 1
 */
public abstract class PrincipalContract {
    private static final Market MARKET = new Market(new long[] {200_000, 400_000}, new double[] {0.6, 0.4});

    // The number of scripted learners that a principal is played against. Most of their matches are short, to keep the
    // test quick. Every 51st match is long, to catch a principal that misbehaves only late in a match.
    private static final int SCRIPTS = 300;
    private static final int LONG_SCRIPT_EVERY = 51;
    private static final long LONG_HORIZON = 1_000_000;

    /**
     * Returns the principal (the seller) to test. It must be set up for games with three actions, in which a win is
     * worth 0.2 or 0.4 to the buyer and the highest price is 0.5.
     */
    protected abstract PrincipalFactory principal();

    @Test
    public void offersALegalMechanismInEveryPeriodWhateverIsPlayed() {
        for (long horizon : new long[] {1, 2, 7, 5000}) {
            for (int repeats : new int[] {1, 2, 50, 10_000}) {
                MatchResult result = Engine.TEXTBOOK.play(match(horizon, 200_000, repeats), Seed.of("legal"));
                assertEquals(horizon, result.periods());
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

    /**
     * Returns a test for each optional promise that the principal (the seller) makes: that it can say in advance how
     * long its terms will stay the same, as a {@code SteadyPrincipal}, and that its terms do not {@linkplain
     * PrincipalFactory#adapts adapt} to the learner. A principal that promises neither gets no tests here.
     *
     * @since release 2
     */
    @TestFactory
    public final Stream<DynamicTest> keepsTheContractOfEachSpiThatItImplements() {
        Stream.Builder<DynamicTest> tests = Stream.builder();
        if (Engine.LEAP.serving(scripted(0), 1) == Engine.LEAP) {
            tests.add(dynamicTest("plays blocks exactly as single periods", this::playsBlocksExactlyAsSinglePeriods));
        }
        if (!principal().adapts()) {
            tests.add(dynamicTest("offers the same mechanisms to every learner", this::doesNotAdapt));
        }
        return tests.build();
    }

    private void doesNotAdapt() {
        for (int script = 0; script < LONG_SCRIPT_EVERY; script++) {
            Match scripted = scripted(script);
            Match inTurn = match(scripted.game().horizon(), 200_000, 1 << (script % 10));
            int firstDifference = Arrays.mismatch(MechanismHashes.of(scripted), MechanismHashes.of(inTurn));
            assertTrue(
                    firstDifference < 0,
                    "adapts() is false, but two learners got different mechanisms in period " + (firstDifference + 1));
        }
    }

    /**
     * Checks that the principal acts the same whether it is told of periods one at a time or in blocks of many. The
     * check uses the step engine's blocks, which draw every period's outcome and so must give exactly the result of
     * single periods. The leap engine reports its blocks to the principal in the same way, but it uses random numbers
     * differently, so its results could not be compared exactly.
     */
    private void playsBlocksExactlyAsSinglePeriods() {
        for (int script = 0; script < GeneratedMatch.count(SCRIPTS); script++) {
            Match match = scripted(script);
            assertEquals(
                    Engine.TEXTBOOK.play(match, Seed.of("blocks")),
                    RunningMatch.takingEveryBlock(match, Seed.of("blocks")).finish(Engine.STEP),
                    "blocks at T = " + match.game().horizon() + ", against scripted learner " + script);
        }
    }

    /**
     * Returns a match against a learner that repeats random cycles of actions, with {@code script} as its seed. If that
     * number is odd, the seller is also told that the learner has a baseline (an opening phase in which it measures
     * outcomes), to test sellers that make use of one.
     */
    private Match scripted(int script) {
        Game game = new Game(3, script % LONG_SCRIPT_EVERY == 0 ? LONG_HORIZON : 10L << (script % 12));
        Baseline baseline = script % 2 == 0 ? Baseline.NONE : new Baseline(game.horizon() / 10, 20_000);
        return new Match(
                agent -> new ScriptedLearner(game, script),
                200_000,
                principal(),
                new Briefing(game, MARKET, "scripted", baseline));
    }

    /** Returns a match against a learner that takes the actions in turn, playing each {@code repeats} times running. */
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
