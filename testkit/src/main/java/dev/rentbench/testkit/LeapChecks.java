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
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.statistics.inference.AlternativeHypothesis;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Assertions;

/**
 * Checks on generated matches that a learner plays the same in blocks of many periods as it does one period at a time.
 */
final class LeapChecks {
    private static final int MATCHES = 300;
    private static final long LONGEST_HORIZON = 100_000;

    /** A few matches are much longer, to test a learner that makes its first decision late. */
    private static final int LONG_MATCHES = 10;

    private static final long LONG_HORIZON = 5_000_000;

    // Comparing distributions takes many replications of each match, so it uses fewer and shorter matches.
    private static final int NOISY_MATCHES = 24;
    private static final long NOISY_HORIZON = 20_000;
    private static final int TAU_MATCHES = 4;
    private static final long TAU_HORIZON = 10_000;
    private static final double TAU_ERROR = 0.01;
    private static final int REPLICATIONS = 200;

    /**
     * The p-value at or below which two distributions count as different. A correct learner fails one of the hundred or
     * so comparisons with a chance of about 1 in 10,000. The seeds are fixed, so the verdict is the same on every run.
     */
    private static final double SIGNIFICANCE = 1e-6;

    private static final Seed SEED = Seed.of("leaps");

    private final LearnerFactory learner;

    LeapChecks(LearnerFactory learner) {
        this.learner = learner;
    }

    /**
     * Checks that leaping (drawing the totals of many periods at once) gives exactly the result of playing period by
     * period, when each action's outcome is certain. A match in which the learner draws a random number has no single
     * right result, so it is not compared.
     */
    void leapsExactlyAsItStepsWithoutChance() {
        for (GeneratedMatch generated : generate(false)) {
            AtomicBoolean usedChance = new AtomicBoolean();
            LearnerFactory recording = agent -> learner.create(new Agent(agent.game(), agent.type(), () -> {
                usedChance.set(true);
                return agent.random().nextLong();
            }));
            MatchResult stepped = periodByPeriod(generated.against(recording));
            if (!usedChance.get()) {
                MatchResult leapt = withoutLeapt(leap(generated.against(learner), SEED));
                assertEquals(stepped, leapt, () -> "leaping with " + generated);
            }
        }
    }

    /**
     * Checks that the step engine gives exactly the same result when it plays many periods in one call as when they are
     * played one by one. It draws each period's outcome from the same random stream either way, so the results must be
     * equal even if outcomes are random.
     */
    void stepsInBlocksExactlyAsInSinglePeriods() {
        for (GeneratedMatch generated : generate(true)) {
            Match match = generated.against(learner);
            MatchResult inBlocks = RunningMatch.takingEveryBlock(match, SEED).finish(Engine.STEP);
            assertEquals(periodByPeriod(match), inBlocks, () -> "stepping in blocks with " + generated);
        }
    }

    void leapsAsItStepsInDistribution() {
        compareDistributions(NOISY_MATCHES, 0, match -> match);
    }

    /**
     * Checks that tau-leaping (drawing many periods at once, approximately) gives nearly the same distribution of
     * results as playing period by period. A learner tau-leaps only in a long match, so every match is given the same
     * length, and there are few of them to save time.
     */
    void tauLeapsAsItStepsInDistribution() {
        long leapt = compareDistributions(TAU_MATCHES, TAU_ERROR, match -> match.lasting(TAU_HORIZON));
        assertTrue(leapt > 0, "the learner never leapt, in matches of " + Numbers.brief(TAU_HORIZON) + " periods");
    }

    /**
     * Plays each generated match many times by stepping (period by period) and by leaping (drawing the totals of many
     * periods at once), and fails if the distributions of the results differ. Returns the total number of periods that
     * were leapt.
     *
     * @param error how far the leapt values may be shifted from the stepped ones, as a share of the stepped mean
     */
    private long compareDistributions(int matches, double error, UnaryOperator<GeneratedMatch> adjust) {
        long periodsLeapt = 0;
        Map<String, ToDoubleFunction<MatchResult>> measures = new TreeMap<>(Map.of(
                "revenue", MatchResult::revenue,
                "regret", MatchResult::regret,
                "wins", result -> (double) result.won(),
                "plays of action 0", result -> (double) result.plays().get(0),
                "period of opting out", result -> (double) result.triggeredAt().orElse(0)));
        for (int seed = 0; seed < GeneratedMatch.count(matches); seed++) {
            GeneratedMatch generated = adjust.apply(GeneratedMatch.of(seed, true, NOISY_HORIZON));
            Match match = generated.against(learner);
            List<MatchResult> stepped = replicate(i -> Engine.STEP.play(match, Seed.of("step " + i)));
            List<MatchResult> leapt = replicate(i -> leap(match, Seed.of("leap " + i)));
            measures.forEach((name, measure) -> {
                double p = pValue(
                        stepped.stream().mapToDouble(measure).toArray(),
                        leapt.stream().mapToDouble(measure).toArray(),
                        error);
                assertTrue(
                        p > SIGNIFICANCE,
                        () -> "leaping changes the distribution of " + name + " (p = " + p + ") with " + generated);
            });
            periodsLeapt += leapt.stream().mapToLong(MatchResult::leapt).sum();
        }
        return periodsLeapt;
    }

    /**
     * Checks that the learner leaps (has the totals of many periods drawn at once) in at least one match. If it never
     * did, the checks that compare leaping with single periods would pass without testing anything.
     */
    void doesLeap() {
        assertTrue(
                generate(false).stream()
                        .anyMatch(match -> leap(match.against(learner), SEED).leapt() > 0),
                "the learner never leapt, in matches of up to " + Numbers.brief(LONG_HORIZON) + " periods");
    }

    /**
     * Asks a {@link CycleLearner} how many more times it is sure to repeat its cycle of actions, then plays those
     * periods one at a time with random outcomes and checks that it does. This catches a {@code keepsCycle} that
     * ignores how far totals can stray by chance ({@link Envelope#deviation}), a mistake that may change the results
     * too little for a statistical test to see.
     */
    void keepsTheCyclesThatItPromises() {
        for (int seed = 0; seed < GeneratedMatch.count(MATCHES); seed++) {
            GeneratedMatch generated = GeneratedMatch.of(seed, true, LONGEST_HORIZON);
            Game game = generated.game();
            Menu menu = generated.menus().get(0);
            GeneratedMatch steady =
                    new GeneratedMatch(game, generated.type(), List.of(menu), List.of(game.horizon()), Game.NO_ACTION);
            UniformRandomProvider random = new SplitMix64((long) seed);
            Agent agent = new Agent(game, steady.type(), new SplitMix64(random.nextLong()));
            if (learner.create(agent) instanceof CycleLearner cycling) {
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

    /**
     * Returns the largest power of two, up to {@code most}, for which the learner promises to repeat its cycle that
     * many times. Returns 0 if it will not promise even one cycle.
     */
    private static long longestPromise(CycleLearner learner, Envelope envelope, long most) {
        long cycles = 0;
        for (long next = 1; next <= most && learner.keepsCycle(envelope, next); next *= 2) {
            cycles = next;
        }
        return cycles;
    }

    /**
     * Compares results from playing period by period ({@code stepped}) with results from drawing many periods at once
     * ({@code leapt}). Returns the lesser p-value of two one-sided Kolmogorov-Smirnov tests: that the leapt values are
     * too low, and that they are too high. They are raised for the first test and lowered for the second, by {@code
     * error} times the size of the stepped mean, so that a difference within that allowance passes.
     */
    private static double pValue(double[] stepped, double[] leapt, double error) {
        double slack = error * Math.abs(Arrays.stream(stepped).average().orElseThrow());
        double[] raised = Arrays.stream(leapt).map(value -> value + slack).toArray();
        double[] lowered = Arrays.stream(leapt).map(value -> value - slack).toArray();
        KolmogorovSmirnovTest test = KolmogorovSmirnovTest.withDefaults().with(AlternativeHypothesis.GREATER_THAN);
        return Math.min(
                test.test(raised, stepped).getPValue(),
                test.test(stepped, lowered).getPValue());
    }

    private static List<GeneratedMatch> generate(boolean noisy) {
        int shortMatches = GeneratedMatch.count(MATCHES);
        int longMatches = GeneratedMatch.count(LONG_MATCHES);
        return IntStream.concat(IntStream.range(0, shortMatches), IntStream.range(MATCHES, MATCHES + longMatches))
                .mapToObj(seed -> GeneratedMatch.of(seed, noisy, seed < MATCHES ? LONGEST_HORIZON : LONG_HORIZON))
                .toList();
    }

    private static List<MatchResult> replicate(IntFunction<MatchResult> play) {
        return IntStream.range(0, REPLICATIONS).mapToObj(play).toList();
    }

    private static MatchResult periodByPeriod(Match match) {
        return new RunningMatch(match, SEED).finish(Engine.TEXTBOOK);
    }

    /**
     * Plays the match by drawing the totals of many periods at once: exactly if the learner supports that, and
     * otherwise approximately (tau-leaping).
     */
    private static MatchResult leap(Match match, Seed seed) {
        return RunningMatch.takingEveryBlock(match, seed).finish(Engine.TAU_LEAP);
    }

    private static MatchResult withoutLeapt(MatchResult result) {
        return new MatchResult(result.plays(), result.won(), result.paid(), result.regret(), result.triggeredAt(), 0);
    }
}
