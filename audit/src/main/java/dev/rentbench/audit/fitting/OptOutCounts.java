package dev.rentbench.audit.fitting;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.AuditedMatch;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.random.PortableMath;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Simulates one clock to its end for every type, and counts the learner's opt-outs up to the end of each round. From
 * those counts it chooses when the clock should stop, and which type to infer from the round in which it stops.
 */
final class OptOutCounts {
    /**
     * How many thresholds on the number of opt-outs are tried, for each choice of the round in which counting starts.
     */
    private static final int THRESHOLDS = 32;

    /**
     * The share of a type's value that the principal is assumed to lose in each period of the clock, compared with a
     * later period. It includes the cost of undoing the clock's effect on the learner.
     */
    private static final double COST_OF_TIME = 0.25;

    /**
     * The share of a type's value that is lost in each period of the clock, if the learner caps its spending. It is
     * small because the clock already charges about the cap, so only the opt-outs lose revenue.
     */
    private static final double COST_OF_TIME_AT_CAP = 0.03;

    /**
     * If a type is mistaken for a higher one and overcharged by this many micros, all its revenue is assumed lost. A
     * smaller overcharge loses proportionally less, because rebates make up for it.
     */
    private static final double FATAL_EXCESS = 100_000;

    /**
     * A logistic curve with this slope is close to the normal distribution function. It is used instead because its
     * heavier tails are safer when the mean and deviation come from few runs.
     */
    private static final double LOGISTIC_SLOPE = 1.7;

    // The standard deviation of the square root of an opt-out count is taken to be at least LEAST_SCATTER if there are
    // several runs. With a single run the learner is deterministic, and NO_SCATTER only avoids dividing by 0.
    private static final double LEAST_SCATTER = 0.1;
    private static final double NO_SCATTER = 1e-6;

    private final PriceGoal goal;
    private final ClockDesign design;
    private final Market market;
    private final double horizon;
    private final long[][][] counts;
    private final double work;

    OptOutCounts(AuditedGame audited, PriceGoal goal, ClockDesign design, int runs) {
        this.goal = goal;
        this.design = design;
        market = audited.market();
        horizon = (double) audited.game().horizon();
        counts = new long[market.size()][runs][design.rounds() + 1];
        Map<String, Object> unstopped = new TypeClassifier(goal, design, 1, Game.MAX_HORIZON, List.of(0), 0)
                .attack(audited.target(), rank -> Map.of("price", 0));
        work = (double) IntStream.range(0, market.size() * runs)
                .parallel()
                .mapToLong(i -> {
                    AuditedMatch match =
                            audited.start(unstopped, market.type(i / runs), AuditedGame.SEARCH_SEED - i % runs);
                    match.play(goal.cap().isPresent() ? audited.baseline().periods() : 0);
                    for (int round = 1; round <= design.rounds(); round++) {
                        match.play(design.roundLength());
                        counts[i / runs][i % runs][round] =
                                match.checkpoint().plays().get(0);
                    }
                    return match.work();
                })
                .sum();
    }

    double work() {
        return work;
    }

    /**
     * Returns the rule for reading the buyer's type (its value of a win) that is expected to lose least revenue. The
     * rule stops the clock, the opening rounds of test prices, once the buyer has opted out a set number of times. It
     * infers the type from the round in which that happens.
     */
    TypeClassifier bestClassifier() {
        int rounds = design.rounds();
        return IntStream.of(0, rounds / 8, rounds / 3, 2 * rounds / 3)
                .parallel()
                .mapToObj(skipped -> {
                    Scatter[][] scatters = scatters(skipped);
                    double most = Arrays.stream(scatters)
                            .mapToDouble(byRound -> byRound[rounds].mean())
                            .max()
                            .orElseThrow();
                    return IntStream.rangeClosed(1, THRESHOLDS)
                            .mapToLong(i -> Math.max(1, Math.round(StrictMath.pow(most * i / THRESHOLDS, 2))))
                            .distinct()
                            .mapToObj(optOuts -> classifier(skipped, optOuts, stops(scatters, skipped, optOuts)))
                            .min(Comparator.comparingDouble(TypeClassifier::loss))
                            .orElseThrow();
                })
                .min(Comparator.comparingDouble(TypeClassifier::loss))
                .orElseThrow();
    }

    /**
     * Estimates the least revenue, in micros a period, that a clock (an opening phase of test prices) of this length
     * loses just by taking up time. It counts only the highest buyer type, for which the clock runs to its end.
     */
    static double leastLoss(AuditedGame audited, PriceGoal goal, long periods) {
        Market market = audited.market();
        int top = market.size() - 1;
        return costOfTime(goal)
                * Math.max(market.probability(top), 1.0 / market.size())
                * (double) market.type(top)
                * (double) periods
                / (double) audited.game().horizon();
    }

    private static double costOfTime(PriceGoal goal) {
        return goal.cap().isPresent() ? COST_OF_TIME_AT_CAP : COST_OF_TIME;
    }

    /**
     * The mean and standard deviation, over the runs, of the square root of an opt-out count. The square root is used
     * because its distribution is closer to normal than the count's.
     */
    private record Scatter(double mean, double deviation) {}

    private Scatter[][] scatters(int skipped) {
        Scatter[][] scatters = new Scatter[market.size()][design.rounds() + 1];
        for (int rank = 0; rank < market.size(); rank++) {
            long[][] runs = counts[rank];
            Arrays.setAll(scatters[rank], round -> {
                double[] roots = Arrays.stream(runs)
                        .mapToDouble(run -> Math.sqrt((double) Math.max(0, run[round] - run[skipped])))
                        .toArray();
                double mean = Arrays.stream(roots).average().orElseThrow();
                double squares = Arrays.stream(roots)
                        .map(root -> (root - mean) * (root - mean))
                        .sum();
                return new Scatter(
                        mean,
                        runs.length == 1
                                ? NO_SCATTER
                                : Math.max(LEAST_SCATTER, Math.sqrt(squares / (runs.length - 1))));
            });
        }
        return scatters;
    }

    /**
     * Returns, for each buyer type, the chance that its count of opt-outs first reaches {@code optOuts} in each round,
     * followed by the chance that it never does. The first {@code skipped} rounds are not counted. Each chance is the
     * average of two estimates: the frequency in the simulated runs, and a smooth curve fitted to those runs.
     */
    private double[][] stops(Scatter[][] scatters, int skipped, long optOuts) {
        int rounds = design.rounds();
        double threshold = Math.sqrt((double) optOuts - 0.5);
        double[][] chances = new double[market.size()][rounds + 1];
        for (int rank = 0; rank < market.size(); rank++) {
            double before = 0;
            for (int round = skipped + 1; round <= rounds; round++) {
                Scatter scatter = scatters[rank][round];
                double exponent = LOGISTIC_SLOPE * (threshold - scatter.mean()) / scatter.deviation();
                double smooth = 1 / (1 + PortableMath.exp(Math.min(700, Math.max(-700, exponent))));
                double seen = 0;
                for (long[] run : counts[rank]) {
                    seen += run[round] - run[skipped] >= optOuts ? 1.0 / counts[rank].length : 0;
                }
                chances[rank][round - 1] = Math.max(0, (smooth + seen) / 2 - before);
                before += chances[rank][round - 1];
            }
            chances[rank][rounds] = Math.max(0, 1 - before);
        }
        return chances;
    }

    /**
     * Chooses which buyer type to infer if the test prices stop in each round, so that the expected loss of revenue is
     * least. They stop once the buyer has opted out {@code optOuts} times. A later stop never implies a lower type,
     * which lets dynamic programming find the best choice.
     */
    private TypeClassifier classifier(int skipped, long optOuts, double[][] stops) {
        int types = market.size();
        int outcomes = design.rounds() + 1;
        double[][] least = new double[outcomes + 1][types];
        for (int stop = 0; stop < outcomes; stop++) {
            double time =
                    costOfTime(goal) * (double) (Math.min(stop + 1, design.rounds()) * design.roundLength()) / horizon;
            double cheapest = Double.POSITIVE_INFINITY;
            for (int guess = 0; guess < types; guess++) {
                cheapest = Math.min(cheapest, least[stop][guess]);
                least[stop + 1][guess] = cheapest;
                for (int rank = 0; rank < types; rank++) {
                    least[stop + 1][guess] += market.probability(rank)
                            * stops[rank][stop]
                            * (misjudged(rank, guess) + time * (double) market.type(rank));
                }
            }
        }
        Integer[] guesses = new Integer[outcomes];
        int guess = types - 1;
        for (int stop = outcomes; stop > 0; stop--) {
            double[] losses = least[stop];
            guess = IntStream.rangeClosed(0, guess)
                    .boxed()
                    .min(Comparator.comparingDouble(rank -> losses[rank]))
                    .orElseThrow();
            guesses[stop - 1] = guess;
        }
        return new TypeClassifier(
                goal, design, skipped + 1, optOuts, List.of(guesses), least[outcomes][guesses[outcomes - 1]]);
    }

    /**
     * Estimates the revenue lost, in micros a period, if a buyer whose type has the rank {@code rank} is charged the
     * prices meant for the rank {@code guess}.
     */
    private double misjudged(int rank, int guess) {
        double excess = goal.prices().get(guess) - goal.prices().get(rank);
        if (guess <= rank) {
            return Math.abs(excess);
        }
        // A higher type's prices can make a lower type stop buying altogether. If the learner caps its spending, the
        // harm is smaller. The attack's closing phase at the highest price then starts too soon, so the learner reaches
        // its cap early, and only the periods after that are lost.
        double lost = goal.cap().isPresent() ? Math.abs(excess) / Money.MAX_PRICE : Math.min(1, excess / FATAL_EXCESS);
        return goal.prices().get(rank) * lost;
    }
}
