package dev.rentbench.audit.fitting;

import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.StaticBenchmark;
import java.util.Comparator;
import java.util.List;

/** Finds a clock that tells the types apart cheaply, by lengthening it until its time costs more than its mistakes. */
final class ClockFit {
    private static final int LEAST_ROUNDS = 32;
    private static final int MOST_ROUNDS = 256;
    private static final int ROUNDS_PER_TYPE = 3;
    private static final int GROWTH = 2;

    /** A shorter clock than this share of √T costs nothing worth saving. */
    private static final double SHORTEST = 0.1;

    /** Of the horizon. */
    private static final double LONGEST = 0.3;

    // Runs for each type, for a random learner: to compare the designs of one length, and to fit the best of them.
    private static final int LEAST_RUNS = 4;
    private static final int ROUGH_RUNS = 16;
    private static final int FINE_RUNS = 256;

    /** What each of those two steps may take of the work that is left. */
    private static final double STEP_SHARE = 0.2;

    /** A clock whose loss would pay for one so many times as long will not be the last. */
    private static final long LOOK_AHEAD = 8;

    /** Only so many of the designs go on to the next length once work is short. */
    private static final int SURVIVORS = 2;

    /** A clock that was tried, and the work of one run for each type. */
    private record Tried(Reading reading, double workPerRun) {}

    private final AuditedGame audited;
    private final Aim aim;
    private final boolean random;
    private final Allowance allowance;
    private Reading best;

    /** The designs of the latest length, the best first. */
    private List<Tried> latest = List.of();

    private ClockFit(AuditedGame audited, Aim aim, boolean random, Allowance allowance) {
        this.audited = audited;
        this.aim = aim;
        this.random = random;
        this.allowance = allowance;
        best = Reading.without(
                aim,
                audited.market().rankOf(StaticBenchmark.of(audited.market()).price()));
    }

    static Reading of(AuditedGame audited, Aim aim, boolean random, Allowance allowance) {
        ClockFit fit = new ClockFit(audited, aim, random, allowance);
        double horizon = (double) audited.game().horizon();
        int types = audited.market().size();
        int rounds = (int)
                Math.min(LONGEST * horizon, Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, ROUNDS_PER_TYPE * types)));
        if (types > 1 && rounds > 0) {
            long length = (long) Math.max(1, SHORTEST * Math.sqrt(horizon) / rounds);
            while ((double) (rounds * length) <= LONGEST * horizon
                    && fit.best.loss() > OptOutCounts.leastLoss(audited, aim, rounds * length)
                    && allowance.remains()) {
                fit.tryLength(rounds, length);
                length *= GROWTH;
            }
        }
        return fit.best;
    }

    private void tryLength(int rounds, long length) {
        List<ClockDesign> designs = aim.cap()
                .map(cap -> List.of(new ClockDesign(cap.buyer(), cap.buyer(), rounds, length)))
                .orElseGet(() -> ClockDesign.all(audited.market(), rounds, length));
        int wanted = random ? ROUGH_RUNS : 1;
        double affordable = STEP_SHARE
                * allowance.left()
                / (1
                        + GROWTH
                                * latest.stream()
                                        .mapToDouble(Tried::workPerRun)
                                        .max()
                                        .orElse(0));
        if (!latest.isEmpty() && affordable < (double) designs.size() * wanted) {
            designs = latest.stream()
                    .limit(SURVIVORS)
                    .map(tried -> tried.reading().design())
                    .map(design -> new ClockDesign(design.firstPrice(), design.lastPrice(), rounds, length))
                    .toList();
        }
        int runs = (int) Math.min(wanted, Math.max(LEAST_RUNS, affordable / designs.size()));
        latest = designs.stream()
                .map(design -> attempt(design, runs))
                .sorted(Comparator.comparingDouble(tried -> tried.reading().loss()))
                .toList();
        Reading leader = latest.get(0).reading();
        // The best of several rough fits was lucky.
        int fineRuns = (int) Math.min(
                FINE_RUNS, STEP_SHARE * allowance.left() / latest.get(0).workPerRun());
        boolean contends = leader.loss()
                < Math.min(best.loss(), OptOutCounts.leastLoss(audited, aim, LOOK_AHEAD * rounds * length));
        if (random && contends && fineRuns > runs) {
            leader = attempt(leader.design(), fineRuns).reading();
        }
        best = leader.loss() < best.loss() ? leader : best;
    }

    private Tried attempt(ClockDesign design, int runs) {
        OptOutCounts counts = new OptOutCounts(audited, aim, design, runs);
        allowance.spend(counts.work());
        return new Tried(counts.bestReading(), counts.work() / runs);
    }
}
