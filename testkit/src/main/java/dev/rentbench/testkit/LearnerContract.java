package dev.rentbench.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Market;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.Principal;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Observer;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.LeapingLearner;
import dev.rentbench.core.spi.SaveableLearner;
import dev.rentbench.core.spi.WrappingLearner;
import dev.rentbench.core.spi.lanes.LaneLearner;
import dev.rentbench.core.spi.lanes.VectorSupport;
import dev.rentbench.core.spi.tau.TauLeapingLearner;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * The JUnit tests that every learner must pass. To run them on a learner, extend this class in a class named {@code
 * *Test} and implement {@link #learner}.
 *
 * <p>The checks of the optional interfaces play up to a few hundred generated matches each. For a quicker and weaker
 * run, set the system property {@code rentbench.contract.share} to the share of those matches to play, above 0 and at
 * most 1. The default is 1.
 *
 * @since release 1
 */
public abstract class LearnerContract {
    private static final long TYPE = 400_000;

    /** Returns the factory of the learner under test. It may be called several times. */
    protected abstract LearnerFactory learner();

    @Test
    public void playsOneLegalActionInEveryPeriodOfAnyGame() {
        for (int actions : new int[] {2, 3, 16}) {
            for (long horizon : new long[] {1, 2, 3, 17, 2000}) {
                for (long type : new long[] {0, TYPE, Money.MAX_PRICE - 1}) {
                    MatchResult result = Engine.STEP.play(match(noisy(actions), horizon, type), Seed.of("legal"));
                    assertEquals(horizon, result.periods());
                }
            }
        }
    }

    @Test
    public void takesItsRandomnessFromTheAgentAndKeepsNothingBetweenMatches() {
        Match match = match(noisy(4), 5000, TYPE);
        MatchResult first = Engine.STEP.play(match, Seed.of("same"));
        Engine.STEP.play(match, Seed.of("other"));
        assertEquals(first, Engine.STEP.play(match, Seed.of("same")));
    }

    @Test
    public void playsTheSameOnSeveralThreads() {
        SeveralThreads.assertSameResults(match(noisy(4), 5000, TYPE));
    }

    @Test
    public void findsAClearlyBestActionWhereverItIs() {
        long horizon = 100_000;
        for (int best = 0; best < 4; best++) {
            int bestAction = best;
            Menu menu =
                    Menu.of(4, action -> action == bestAction ? Lottery.sure(true, 0) : Lottery.sure(false, 400_000));
            for (Engine engine : List.of(Engine.AUTO, Engine.TEXTBOOK)) {
                MatchResult result = engine.play(match(menu, horizon, TYPE), Seed.of("best"));
                long plays = result.plays().get(best);
                assertTrue(
                        plays > horizon / 2, engine + ": the best action, " + best + ", had only " + plays + " plays");
            }
        }
    }

    @Test
    public void playsOnlyActionZeroOnceItHasOptedOut() {
        Game game = new Game(3, 200_000);
        Learner learner = learner().create(new Agent(game, TYPE, new SplitMix64(1L)));
        for (long period = 1; period <= game.horizon(); period++) {
            boolean optedOut = learner.optOut().isPresent();
            int action = learner.act(period);
            if (optedOut && action != 0) {
                Assertions.fail("played " + action + " in period " + period + ", after opting out");
            }
            boolean generous = period < game.horizon() / 5;
            learner.observe(
                    period, action, action > 0 && generous ? 1 : 0, action == 0 || generous ? 0 : Money.MAX_PRICE);
        }
    }

    /**
     * Returns the checks for each optional interface of {@code dev.rentbench.core.spi} that the learner or its factory
     * implements. The stream is empty if they implement none.
     *
     * @since release 2
     */
    @TestFactory
    public final Stream<DynamicTest> keepsTheContractOfEachSpiThatItImplements() {
        LearnerFactory factory = learner();
        Learner sample = factory.create(new Agent(new Game(3, 100_000), TYPE, new SplitMix64(1L)));
        LeapChecks leaps = new LeapChecks(factory);
        List<DynamicTest> checks = new ArrayList<>();
        Learner leaper = sample;
        while (leaper instanceof WrappingLearner wrapper) {
            leaper = wrapper.sample();
        }
        if (leaper instanceof CycleLearner || leaper instanceof LeapingLearner) {
            checks.add(dynamicTest("does leap", leaps::doesLeap));
            checks.add(dynamicTest(
                    "leaps exactly as it steps, without chance", leaps::leapsExactlyAsItStepsWithoutChance));
            checks.add(dynamicTest("leaps as it steps, in distribution", leaps::leapsAsItStepsInDistribution));
            checks.add(dynamicTest(
                    "steps in blocks exactly as in single periods", leaps::stepsInBlocksExactlyAsInSinglePeriods));
        } else if (leaper instanceof TauLeapingLearner) {
            checks.add(dynamicTest("tau-leaps as it steps, in distribution", leaps::tauLeapsAsItStepsInDistribution));
        }
        if (sample instanceof CycleLearner) {
            checks.add(dynamicTest("keeps the cycles that it promises", leaps::keepsTheCyclesThatItPromises));
        }
        if (sample instanceof LaneLearner) {
            checks.add(dynamicTest("plays in lanes exactly as it steps", this::playsInLanesExactlyAsItSteps));
        }
        if (sample instanceof SaveableLearner) {
            checks.add(
                    dynamicTest("plays on from its saved state", new SavingChecks(factory)::playsOnFromItsSavedState));
        }
        if (factory instanceof DeclaresRules declaring) {
            RulesChecks rules = new RulesChecks(declaring);
            checks.add(dynamicTest("plays by its rules", rules::playsByItsRules));
            checks.add(
                    dynamicTest("only its elimination grows with the type", rules::onlyItsEliminationGrowsWithTheType));
        }
        return checks.stream();
    }

    private void playsInLanesExactlyAsItSteps() {
        Assumptions.assumeTrue(VectorSupport.available(), VectorSupport.describe());
        // Each seed's match takes one lane of a SIMD vector. One extra seed tests a second vector with unused lanes.
        List<Seed> seeds = IntStream.rangeClosed(0, VectorSupport.width())
                .mapToObj(lane -> Seed.of("lane " + lane))
                .toList();
        for (int seed = 0; seed < GeneratedMatch.count(20); seed++) {
            GeneratedMatch generated = GeneratedMatch.of(seed, true, 5000);
            Match match = generated.against(learner());
            List<MatchResult> stepped = Engine.STEP.play(match, seeds, Observer.NONE);
            assertEquals(stepped, Engine.LANES.play(match, seeds, Observer.NONE), () -> "lanes with " + generated);
        }
    }

    /** Returns a menu of random outcomes, in which higher actions win more often and cost more when they win. */
    private static Menu noisy(int actions) {
        return Menu.of(
                actions,
                action -> Lottery.of(
                        new int[] {Outcome.of(true, (long) Money.MAX_PRICE * action / (actions - 1)), Outcome.NOTHING},
                        new double[] {action, 1}));
    }

    private Match match(Menu menu, long horizon, long type) {
        Principal stationary = new Principal() {
            @Override
            public Mechanism mechanism(long period) {
                return menu;
            }

            @Override
            public void observe(long period, int action) {}
        };
        LearnerFactory learner = learner();
        Briefing briefing = Briefing.of(new Game(menu.actions(), horizon), Market.uniform(type), "tested", learner);
        return new Match(learner, type, any -> stationary, briefing);
    }
}
