package dev.rentbench.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.statistics.inference.AlternativeHypothesis;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Assertions;

/** Holds a learner's blocks against its own single periods, on generated matches. */
final class LeapChecks {
    private static final int MATCHES = 300;
    private static final long LONGEST_HORIZON = 100_000;

    /** A few longer matches, for a learner whose first decision comes late. */
    private static final int LONG_MATCHES = 10;

    private static final long LONG_HORIZON = 5_000_000;

    // Distributions take many replications each, so they are compared on fewer and shorter matches.
    private static final int NOISY_MATCHES = 24;
    private static final long NOISY_HORIZON = 20_000;
    private static final int TAU_MATCHES = 4;
    private static final long TAU_HORIZON = 10_000;
    private static final double TAU_ERROR = 0.01;
    private static final int REPLICATIONS = 200;

    /** Over the hundred or so comparisons, a correct learner fails about once in 10,000. Seeds are fixed. */
    private static final double SIGNIFICANCE = 1e-6;

    private static final Seed SEED = Seed.of("leaps");

    private final LearnerFactory learner;

    LeapChecks(LearnerFactory learner) {
        this.learner = learner;
    }

    /** Where neither the menu nor the learner uses chance, a leap has one right result. */
    void leapsExactlyAsItStepsWithoutChance() {
        for (GeneratedMatch generated : generate(false)) {
            AtomicBoolean usedChance = new AtomicBoolean();
            LearnerFactory watched = agent -> learner.create(new Agent(agent.game(), agent.type(), () -> {
                usedChance.set(true);
                return agent.random().nextLong();
            }));
            MatchResult stepped = periodByPeriod(generated.against(watched), SEED);
            if (!usedChance.get()) {
                assertEquals(
                        stepped, withoutLeapt(leap(generated.against(learner), SEED)), "leaping with " + generated);
            }
        }
    }

    /** The step engine's blocks draw every period, so they have one right result even with chance. */
    void stepsInBlocksExactlyAsInSinglePeriods() {
        for (GeneratedMatch generated : generate(true)) {
            Match match = generated.against(learner);
            assertEquals(
                    periodByPeriod(match, SEED),
                    RunningMatch.takingEveryBlock(match, SEED).finish(Engine.STEP),
                    "stepping in blocks with " + generated);
        }
    }

    void leapsAsItStepsInDistribution() {
        compareDistributions(NOISY_MATCHES, 0, seed -> GeneratedMatch.of(seed, true, NOISY_HORIZON));
    }

    /** Tau-leaping needs longer matches to leap at all, so it gets fewer. */
    void tauLeapsAsItStepsInDistribution() {
        long leapt = compareDistributions(
                TAU_MATCHES,
                TAU_ERROR,
                seed -> GeneratedMatch.of(seed, true, NOISY_HORIZON).lasting(TAU_HORIZON));
        assertTrue(leapt > 0, "the learner never leapt, in matches of " + Numbers.brief(TAU_HORIZON) + " periods");
    }

    /** Allows leapt values to be off by a share of their mean, and returns the periods leapt. */
    private long compareDistributions(int matches, double error, IntFunction<GeneratedMatch> generator) {
        long periodsLeapt = 0;
        Map<String, ToDoubleFunction<MatchResult>> measures = new TreeMap<>(Map.of(
                "revenue", MatchResult::revenue,
                "regret", MatchResult::regret,
                "wins", result -> (double) result.won(),
                "plays of action 0", result -> (double) result.plays().get(0),
                "period of opting out", result -> (double) result.triggeredAt().orElse(0)));
        for (int seed = 0; seed < matches; seed++) {
            GeneratedMatch generated = generator.apply(seed);
            Match match = generated.against(learner);
            List<MatchResult> stepped = replicate(i -> Engine.STEP.play(match, Seed.of("step " + i)));
            List<MatchResult> leapt = replicate(i -> leap(match, Seed.of("leap " + i)));
            measures.forEach((name, measure) -> {
                double p = chanceOfSuchADifference(
                        stepped.stream().mapToDouble(measure).toArray(),
                        leapt.stream().mapToDouble(measure).toArray(),
                        error);
                assertTrue(
                        p > SIGNIFICANCE,
                        "leaping changes the distribution of " + name + " (p = " + p + ") with " + generated);
            });
            periodsLeapt += leapt.stream().mapToLong(MatchResult::leapt).sum();
        }
        return periodsLeapt;
    }

    /** Otherwise the other checks would pass without having seen a leap. */
    void doesLeap() {
        assertTrue(
                generate(false).stream()
                        .anyMatch(generated ->
                                leap(generated.against(learner), SEED).leapt() > 0),
                "the learner never leapt, in matches of up to " + Numbers.brief(LONG_HORIZON) + " periods");
    }

    /**
     * Steps a cycle learner on noisy menus, and holds it to the longest promise that it will make. This finds a
     * forgotten deviation, which may change a distribution too little to be seen.
     */
    void keepsTheCyclesThatItPromises() {
        for (int seed = 0; seed < MATCHES; seed++) {
            GeneratedMatch generated = GeneratedMatch.of(seed, true, LONGEST_HORIZON);
            Game game = generated.game();
            Menu menu = generated.menus().get(0);
            GeneratedMatch steady =
                    new GeneratedMatch(game, generated.type(), List.of(menu), List.of(game.horizon()), Game.NO_ACTION);
            UniformRandomProvider random = new SplitMix64((long) seed);
            if (learner.create(new Agent(game, steady.type(), new SplitMix64(random.nextLong())))
                    instanceof CycleLearner cycling) {
                followPromises(cycling, steady, random);
            }
        }
    }

    private static void followPromises(CycleLearner learner, GeneratedMatch match, UniformRandomProvider random) {
        Menu menu = match.menus().get(0);
        Envelope envelope = Envelope.of(menu, match.type());
        int[] cycle = {};
        long start = 0;
        long end = 0;
        for (long period = 1; period <= match.game().horizon(); period++) {
            if (period > end && learner.periodsToCycleStart() == 0) {
                cycle = IntStream.range(0, learner.cycleLength())
                        .map(learner::actionAt)
                        .toArray();
                long most = (Math.min(match.game().horizon(), learner.plannedUntil()) - period + 1) / cycle.length;
                start = period;
                end = period - 1 + cycle.length * longestPromise(learner, envelope, most);
            }
            int action = learner.act(period);
            if (period <= end && action != cycle[(int) ((period - start) % cycle.length)]) {
                Assertions.fail("keepsCycle promised the cycle " + Arrays.toString(cycle) + " for periods " + start
                        + " to " + end + ", but the learner played " + action + " in period " + period + ", with "
                        + match);
            }
            int outcome = menu.outcome(action, period, random.nextLong());
            learner.observe(period, action, Outcome.won(outcome), Outcome.paid(outcome));
        }
    }

    /** The greatest power of two, up to {@code most}, of cycles that the learner says it will keep; or 0. */
    private static long longestPromise(CycleLearner learner, Envelope envelope, long most) {
        long cycles = 0;
        for (long next = 1; next <= most && learner.keepsCycle(envelope, next); next *= 2) {
            cycles = next;
        }
        return cycles;
    }

    /** Kolmogorov and Smirnov's test on each side, with the leapt values moved that side's way by the error allowed. */
    private static double chanceOfSuchADifference(double[] stepped, double[] leapt, double error) {
        double slack = error * Math.abs(Arrays.stream(stepped).average().orElseThrow());
        KolmogorovSmirnovTest test = KolmogorovSmirnovTest.withDefaults().with(AlternativeHypothesis.GREATER_THAN);
        return Math.min(
                test.test(Arrays.stream(leapt).map(value -> value + slack).toArray(), stepped)
                        .getPValue(),
                test.test(
                                stepped,
                                Arrays.stream(leapt).map(value -> value - slack).toArray())
                        .getPValue());
    }

    private static List<GeneratedMatch> generate(boolean noisy) {
        return IntStream.range(0, MATCHES + LONG_MATCHES)
                .mapToObj(seed -> GeneratedMatch.of(seed, noisy, seed < MATCHES ? LONGEST_HORIZON : LONG_HORIZON))
                .toList();
    }

    private static List<MatchResult> replicate(IntFunction<MatchResult> play) {
        return IntStream.range(0, REPLICATIONS).mapToObj(play).toList();
    }

    private static MatchResult periodByPeriod(Match match, Seed seed) {
        return new RunningMatch(match, seed).finish(Engine.TEXTBOOK);
    }

    /** Exactly if the learner can, and otherwise approximately. */
    private static MatchResult leap(Match match, Seed seed) {
        return RunningMatch.takingEveryBlock(match, seed).finish(Engine.TAU_LEAP);
    }

    private static MatchResult withoutLeapt(MatchResult result) {
        return new MatchResult(result.plays(), result.won(), result.paid(), result.regret(), result.triggeredAt(), 0);
    }
}
