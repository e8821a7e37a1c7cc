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

/** Simulated runs of one clock that nothing stops: for each type and run, the opt-outs up to the end of each round. */
final class OptOutCounts {
    /** Thresholds tried for each first counted round. */
    private static final int THRESHOLDS = 32;

    /** The clock's periods bring this much less than later ones, with what it costs to undo their effect. */
    private static final double COST_OF_TIME = 0.25;

    /** A clock whose price is the cap loses only its opt-outs. */
    private static final double COST_OF_TIME_AT_CAP = 0.03;

    /** A price this many micros too high loses all of a type's revenue. Rebates make up for a smaller excess. */
    private static final double FATAL_EXCESS = 100_000;

    /** The logistic curve of this slope is close to the normal one, with the heavier tails that few runs call for. */
    private static final double LOGISTIC_SLOPE = 1.7;

    // The least scatter of the root of a count: of a random learner's, and of one that repeats itself.
    private static final double LEAST_SCATTER = 0.1;
    private static final double NO_SCATTER = 1e-6;

    private final Aim aim;
    private final ClockDesign design;
    private final Market market;
    private final double horizon;
    private final long[][][] counts;
    private final double work;

    OptOutCounts(AuditedGame audited, Aim aim, ClockDesign design, int runs) {
        this.aim = aim;
        this.design = design;
        market = audited.market();
        horizon = (double) audited.game().horizon();
        counts = new long[market.size()][runs][design.rounds() + 1];
        Map<String, Object> unstopped = new Reading(aim, design, 1, Game.MAX_HORIZON, List.of(0), 0)
                .attack(audited.target(), rank -> Map.of("price", 0));
        work = (double) IntStream.range(0, market.size() * runs)
                .parallel()
                .mapToLong(i -> {
                    AuditedMatch match =
                            audited.start(unstopped, market.type(i / runs), AuditedGame.SEARCH_SEED - i % runs);
                    match.play(aim.cap().isPresent() ? audited.baseline().periods() : 0);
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

    /** The stopping rule and guesses that are expected to lose least. */
    Reading bestReading() {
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
                            .mapToObj(optOuts -> reading(skipped, optOuts, stops(scatters, skipped, optOuts)))
                            .min(Comparator.comparingDouble(Reading::loss))
                            .orElseThrow();
                })
                .min(Comparator.comparingDouble(Reading::loss))
                .orElseThrow();
    }

    /** What the time of a whole clock costs at least, as the highest type sits through it. */
    static double leastLoss(AuditedGame audited, Aim aim, long periods) {
        Market market = audited.market();
        int top = market.size() - 1;
        return costOfTime(aim)
                * Math.max(market.probability(top), 1.0 / market.size())
                * (double) market.type(top)
                * (double) periods
                / (double) audited.game().horizon();
    }

    private static double costOfTime(Aim aim) {
        return aim.cap().isPresent() ? COST_OF_TIME_AT_CAP : COST_OF_TIME;
    }

    /** Of the square root of a count, which is nearer to normal than the count. */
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

    /** For each type, the chance of a stop in each round and then of none: half from the runs, and half from their scatter. */
    private double[][] stops(Scatter[][] scatters, int skipped, long optOuts) {
        int rounds = design.rounds();
        double threshold = Math.sqrt((double) optOuts - 0.5);
        double[][] chances = new double[market.size()][rounds + 1];
        for (int rank = 0; rank < market.size(); rank++) {
            double before = 0;
            for (int round = skipped + 1; round <= rounds; round++) {
                Scatter scatter = scatters[rank][round];
                double smooth = 1
                        / (1
                                + PortableMath.exp(Math.min(
                                        700,
                                        Math.max(
                                                -700,
                                                LOGISTIC_SLOPE * (threshold - scatter.mean()) / scatter.deviation()))));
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

    /** Guesses that ascend with the round, by dynamic programming. */
    private Reading reading(int skipped, long optOuts, double[][] stops) {
        int types = market.size();
        int outcomes = design.rounds() + 1;
        double[][] least = new double[outcomes + 1][types];
        for (int stop = 0; stop < outcomes; stop++) {
            double time =
                    costOfTime(aim) * (double) (Math.min(stop + 1, design.rounds()) * design.roundLength()) / horizon;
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
        return new Reading(aim, design, skipped + 1, optOuts, List.of(guesses), least[outcomes][guesses[outcomes - 1]]);
    }

    private double misjudged(int rank, int guess) {
        double excess = aim.prices().get(guess) - aim.prices().get(rank);
        if (guess <= rank) {
            return Math.abs(excess);
        }
        // Under a cap, a take-back that starts too soon loses only the periods that are left over.
        // Otherwise the terms for a higher type may ruin a lower one.
        double lost = aim.cap().isPresent() ? Math.abs(excess) / Money.MAX_PRICE : Math.min(1, excess / FATAL_EXCESS);
        return aim.prices().get(rank) * lost;
    }
}
