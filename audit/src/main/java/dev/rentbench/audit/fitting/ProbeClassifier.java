package dev.rentbench.audit.fitting;

import dev.rentbench.core.Market;
import dev.rentbench.core.random.PortableMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses, from simulated counts, when a probe should stop and which type to infer from each stop. It minimises the
 * revenue that is expected to be lost to misread types and to the probe's time.
 */
final class ProbeClassifier {
    /** How many thresholds are tried, for each choice of the weights and of the round in which counting starts. */
    private static final int THRESHOLDS = 32;

    /**
     * The share of a type's value that the principal is assumed to lose in each period of the probe. It includes the
     * cost of undoing the probe's effect on the learner.
     */
    private static final double COST_OF_TIME = 0.25;

    /**
     * If a type is mistaken for a higher one and overcharged by this many micros, all its revenue is assumed lost. A
     * smaller overcharge loses proportionally less, because the price backs off.
     */
    private static final double FATAL_EXCESS = 100_000;

    /**
     * A logistic curve with this slope is close to the normal distribution function. It is used instead because its
     * heavier tails are safer when the mean and deviation come from few runs.
     */
    private static final double LOGISTIC_SLOPE = 1.7;

    /** Beyond this exponent, the logistic curve is taken to be exactly 0 or 1. */
    private static final double CERTAIN = 30;

    // The standard deviation of the square root of a score is taken to be at least LEAST_SCATTER if there are several
    // runs. With a single run the match is deterministic, and NO_SCATTER only avoids dividing by 0.
    private static final double LEAST_SCATTER = 0.1;
    private static final double NO_SCATTER = 1e-6;

    /**
     * The mean and standard deviation, over the runs, of the square root of a score. The square root is used because
     * its distribution is closer to normal than the score's.
     */
    private record Scatter(double mean, double deviation) {
        static Scatter of(long[] scores) {
            double sum = 0;
            double squares = 0;
            for (long score : scores) {
                sum += Math.sqrt((double) score);
            }
            double mean = sum / scores.length;
            for (long score : scores) {
                squares += (Math.sqrt((double) score) - mean) * (Math.sqrt((double) score) - mean);
            }
            return new Scatter(
                    mean,
                    scores.length == 1
                            ? NO_SCATTER
                            : Math.max(LEAST_SCATTER, Math.sqrt(squares / (scores.length - 1))));
        }
    }

    private final FittingGame game;
    private final Market market;
    private final ProbeShape shape;
    private final long periods;
    private final ProbeCounts counts;
    private final int rounds;

    /** The revenue lost by giving the type of each rank the prices meant for each rank, weighted by its probability. */
    private final double[][] misjudged;

    private Probe best;
    private double work;

    ProbeClassifier(FittingGame game, ProbeShape shape, long periods, ProbeCounts counts) {
        this.game = game;
        this.shape = shape;
        this.periods = periods;
        this.counts = counts;
        market = game.market();
        rounds = shape.roundsIn(periods);
        misjudged = new double[market.size()][market.size()];
        for (int rank = 0; rank < market.size(); rank++) {
            for (int guess = 0; guess < market.size(); guess++) {
                double excess = game.value(guess) - game.value(rank);
                double lost = guess <= rank ? -excess : game.value(rank) * Math.min(1, excess / FATAL_EXCESS);
                misjudged[rank][guess] = market.probability(rank) * lost;
            }
        }
        int actions = game.audited().game().actions();
        best = Probe.unstopped(shape, periods, actions);
        List<Integer> optOuts = IntStream.range(0, actions)
                .mapToObj(action -> action == 0 ? 1 : 0)
                .toList();
        for (int skipped : IntStream.of(0, rounds / 8, rounds / 3, 2 * rounds / 3)
                .distinct()
                .toArray()) {
            List<Integer> fitted = counts.weightsForLowTypes(skipped);
            if (!fitted.isEmpty()) {
                int most = Collections.max(fitted);
                tryWeights(skipped, optOuts, true);
                if (!fitted.equals(optOuts)) {
                    tryWeights(skipped, fitted, true);
                }
                tryWeights(skipped, fitted.stream().map(weight -> most - weight).toList(), false);
            }
        }
    }

    /** Returns the probe that loses least. Its loss is infinite if all the types played alike. */
    Probe best() {
        return best;
    }

    /** Returns the work that choosing took, in the same unit as the work of matches. */
    double work() {
        return work;
    }

    /**
     * Estimates the least revenue, in micros a period, that a probe of this length loses just by taking up time. It
     * counts only the highest type, for which a probe usually runs to its end.
     */
    static double leastLoss(FittingGame game, long periods) {
        int top = game.market().size() - 1;
        return COST_OF_TIME
                * Math.max(game.market().probability(top), 1.0 / game.market().size())
                * game.value(top)
                * (double) periods
                / game.horizon();
    }

    /** Tries a range of thresholds. If {@code lowFirst} is true, an earlier stop never implies a higher type. */
    private void tryWeights(int skipped, List<Integer> weights, boolean lowFirst) {
        long[][][] scores = counts.scores(skipped, weights);
        Scatter[][] scatters = Arrays.stream(scores)
                .map(byRound -> Arrays.stream(byRound).map(Scatter::of).toArray(Scatter[]::new))
                .toArray(Scatter[][]::new);
        double most = Arrays.stream(scatters)
                .mapToDouble(byRound -> byRound[rounds].mean())
                .max()
                .orElseThrow();
        long previous = 0;
        for (int i = 1; i <= THRESHOLDS; i++) {
            long threshold = Math.max(1, Math.round(StrictMath.pow(most * i / THRESHOLDS, 2)));
            if (threshold > previous) {
                Probe.Stop stop = new Probe.Stop(skipped, weights, threshold);
                classify(stop, chancesOfStops(scores, scatters, stop), lowFirst);
                work += market.size() * (double) rounds * (2 + (scores[0][0].length + market.size()) / 16.0);
            }
            previous = threshold;
        }
    }

    /**
     * Returns, for each type, the chance that the probe stops in each round, followed by the chance that it never does.
     * Each chance is the average of two estimates: the frequency in the simulated runs, and a smooth curve fitted to
     * them.
     */
    private double[][] chancesOfStops(long[][][] scores, Scatter[][] scatters, Probe.Stop stop) {
        double root = Math.sqrt((double) stop.threshold() - 0.5);
        double[][] chances = new double[market.size()][rounds + 1];
        for (int rank = 0; rank < market.size(); rank++) {
            double before = 0;
            for (int round = stop.skipped() + 1; round <= rounds; round++) {
                Scatter scatter = scatters[rank][round];
                double exponent = LOGISTIC_SLOPE * (root - scatter.mean()) / scatter.deviation();
                double smooth = exponent > CERTAIN ? 0 : exponent < -CERTAIN ? 1 : 1 / (1 + PortableMath.exp(exponent));
                int reached = 0;
                for (long score : scores[rank][round]) {
                    reached += score >= stop.threshold() ? 1 : 0;
                }
                double seen = (double) reached / scores[rank][round].length;
                chances[rank][round - 1] = Math.max(0, (smooth + seen) / 2 - before);
                before += chances[rank][round - 1];
            }
            chances[rank][rounds] = Math.max(0, 1 - before);
        }
        return chances;
    }

    /**
     * Chooses the type to infer from each stop, and keeps the result if it is the best so far. The inferred types run
     * in one direction as the stop gets later, which lets dynamic programming find the choice that loses least.
     */
    private void classify(Probe.Stop stop, double[][] chances, boolean lowFirst) {
        int types = market.size();
        double[][] least = new double[rounds + 2][types];
        double timeLost = 0;
        for (int outcome = 0; outcome <= rounds; outcome++) {
            double cheapest = Double.POSITIVE_INFINITY;
            for (int place = 0; place < types; place++) {
                cheapest = Math.min(cheapest, least[outcome][place]);
                least[outcome + 1][place] = cheapest;
            }
            double time = (double) (Math.min(outcome + 1, rounds) * shape.roundLengthIn(periods)) / game.horizon();
            for (int rank = 0; rank < types; rank++) {
                double chance = chances[rank][outcome];
                timeLost += chance * COST_OF_TIME * time * market.probability(rank) * game.value(rank);
                for (int place = 0; chance > 0 && place < types; place++) {
                    least[outcome + 1][place] += chance * misjudged[rank][lowFirst ? place : types - 1 - place];
                }
            }
        }
        double loss = timeLost + Arrays.stream(least[rounds + 1]).min().orElseThrow();
        if (loss < best.loss()) {
            List<Integer> guesses = new ArrayList<>();
            int place = types - 1;
            for (int outcome = rounds + 1; outcome > 0; outcome--) {
                place = cheapestUpTo(least[outcome], place);
                guesses.add(lowFirst ? place : types - 1 - place);
            }
            Collections.reverse(guesses);
            best = new Probe(shape, periods, stop, List.copyOf(guesses), loss);
        }
    }

    private static int cheapestUpTo(double[] losses, int last) {
        int cheapest = 0;
        for (int place = 1; place <= last; place++) {
            cheapest = losses[place] < losses[cheapest] ? place : cheapest;
        }
        return cheapest;
    }
}
