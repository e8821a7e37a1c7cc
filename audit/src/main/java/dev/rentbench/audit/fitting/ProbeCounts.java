package dev.rentbench.audit.fitting;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.AuditedMatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Simulates one probe to its end for every type, and counts the plays of each action up to the end of each round. */
final class ProbeCounts {
    /** The work charged for starting a match, and for each round's count, beyond the periods that are played. */
    static final int START_WORK = 1500;

    static final int ROUND_WORK = 50;

    /** Fitted weights are whole numbers up to this. Finer weights would mostly fit the noise of a few runs. */
    private static final int MOST_WEIGHT = 3;

    /** The plays since the match began, by the type's rank, the run, the number of finished rounds, and the action. */
    private final long[][][][] plays;

    private final int rounds;
    private final int actions;
    private final double work;

    ProbeCounts(FittingGame game, ProbeShape shape, long periods, int runs) {
        int types = game.market().size();
        rounds = shape.roundsIn(periods);
        actions = game.audited().game().actions();
        plays = new long[types][runs][rounds + 1][];
        Map<String, Object> attack =
                Probe.unstopped(shape, periods, actions).attack(game, rank -> Pricing.fixedAt(0, 0, game.horizon()));
        work = (double) IntStream.range(0, types * runs)
                .parallel()
                .mapToLong(i -> {
                    // A refit on more runs must not repeat the runs that made the probe look good.
                    long seed = AuditedGame.SEARCH_SEED - runs - i % runs;
                    AuditedMatch match =
                            game.audited().start(attack, game.market().type(i / runs), seed);
                    for (int round = 0; round <= rounds; round++) {
                        match.play(round == 0 ? game.openingPeriods() : shape.roundLengthIn(periods));
                        plays[i / runs][i % runs][round] = match.played() == 0
                                ? new long[actions]
                                : match.checkpoint().plays().stream()
                                        .mapToLong(Long::longValue)
                                        .toArray();
                    }
                    return match.work() + START_WORK + (long) ROUND_WORK * rounds;
                })
                .sum();
    }

    double work() {
        return work;
    }

    /**
     * Returns weighted counts of the plays after the first {@code skipped} rounds, by the type's rank, the number of
     * finished rounds, and the run.
     */
    long[][][] scores(int skipped, List<Integer> weights) {
        long[][][] scores = new long[plays.length][rounds + 1][plays[0].length];
        for (int action = 0; action < actions; action++) {
            int weight = weights.get(action);
            for (int rank = 0; weight > 0 && rank < plays.length; rank++) {
                for (int run = 0; run < plays[rank].length; run++) {
                    long[][] counts = plays[rank][run];
                    for (int round = skipped + 1; round <= rounds; round++) {
                        scores[rank][round][run] += weight * (counts[round][action] - counts[skipped][action]);
                    }
                }
            }
        }
        return scores;
    }

    /**
     * Returns weights under which low types score more than high ones after the first {@code skipped} rounds, or
     * nothing if all types play alike. This is a linear discriminant that ignores correlations: an action's weight is
     * how much more the low types play it, divided by the variance of that count. The counts have a fixed sum, so a
     * constant can be added to make the least weight 0.
     */
    List<Integer> weightsForLowTypes(int skipped) {
        double[] raw = IntStream.range(0, actions)
                .mapToDouble(action -> discriminant(skipped, action))
                .toArray();
        double least = Arrays.stream(raw).min().orElseThrow();
        double range = Arrays.stream(raw).max().orElseThrow() - least;
        if (!(range > 0)) {
            return List.of();
        }
        List<Integer> weights = new ArrayList<>();
        Arrays.stream(raw).forEach(each -> weights.add((int) Math.round(MOST_WEIGHT * (each - least) / range)));
        boolean allOrNone = weights.stream().allMatch(weight -> weight % MOST_WEIGHT == 0);
        return weights.stream()
                .map(weight -> allOrNone ? weight / MOST_WEIGHT : weight)
                .toList();
    }

    private double discriminant(int skipped, int action) {
        double lead = 0;
        double variance = 0;
        for (int rank = 0; rank < plays.length; rank++) {
            // Summing over the rounds also catches types that play an action equally often, but at different times.
            double[] counts = Arrays.stream(plays[rank])
                    .mapToDouble(run -> IntStream.rangeClosed(skipped + 1, rounds)
                            .mapToDouble(round -> (double) (run[round][action] - run[skipped][action]))
                            .average()
                            .orElse(0))
                    .toArray();
            double mean = Arrays.stream(counts).average().orElseThrow();
            lead += ((plays.length - 1) / 2.0 - rank) * mean;
            variance += Arrays.stream(counts)
                    .map(count -> (count - mean) * (count - mean))
                    .average()
                    .orElseThrow();
        }
        return lead / (1 + variance);
    }
}
