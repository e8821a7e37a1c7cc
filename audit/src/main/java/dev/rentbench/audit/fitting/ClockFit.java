package dev.rentbench.audit.fitting;

import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.StaticBenchmark;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses the clock with which {@code sift} finds out the learner's type. A longer clock misreads fewer types but loses
 * more revenue while it runs. So the search doubles the clock's length until the lost time alone would cost more than
 * the best clock so far loses in all.
 */
final class ClockFit {
    private static final int LEAST_ROUNDS = 32;
    private static final int MOST_ROUNDS = 256;
    private static final int ROUNDS_PER_TYPE = 3;
    private static final int GROWTH = 2;

    /** The first clock tried lasts this multiple of √T periods. A shorter clock would save no noticeable revenue. */
    private static final double SHORTEST = 0.1;

    /** A clock may take at most this share of the horizon. */
    private static final double LONGEST = 0.3;

    // How many runs to simulate for each type of a random learner. Designs of one length are compared on LEAST_RUNS to
    // ROUGH_RUNS each, and the best is refitted on up to FINE_RUNS.
    private static final int LEAST_RUNS = 4;
    private static final int ROUGH_RUNS = 16;
    private static final int FINE_RUNS = 256;

    /**
     * The share of the remaining work that may go to comparing the designs of one length, and again to refitting the
     * best.
     */
    private static final double STEP_SHARE = 0.2;

    /**
     * If a clock loses more than the time of a clock this many times as long would cost, a longer clock will probably
     * replace it. It is then not worth refitting on more runs.
     */
    private static final long LOOK_AHEAD = 8;

    /** When too little work is left to try every design, only this many of the best are tried at the next length. */
    private static final int SURVIVORS = 2;

    /**
     * A simulated clock (the opening phase that finds out the buyer's value), and the work that it took to simulate it
     * once for every buyer type.
     */
    private record Tried(TypeClassifier classifier, double workPerRun) {}

    private final AuditedGame audited;
    private final PriceGoal goal;
    private final boolean random;
    private final Allowance allowance;
    private TypeClassifier best;

    /** The clock designs tried at the most recent length, in order of increasing expected loss of revenue. */
    private List<Tried> latest = List.of();

    private ClockFit(AuditedGame audited, PriceGoal goal, boolean random, Allowance allowance) {
        this.audited = audited;
        this.goal = goal;
        this.random = random;
        this.allowance = allowance;
        best = TypeClassifier.without(
                goal,
                audited.market().rankOf(StaticBenchmark.of(audited.market()).price()));
    }

    static TypeClassifier of(AuditedGame audited, PriceGoal goal, boolean random, Allowance allowance) {
        ClockFit fit = new ClockFit(audited, goal, random, allowance);
        double horizon = (double) audited.game().horizon();
        int types = audited.market().size();
        int rounds = (int)
                Math.min(LONGEST * horizon, Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, ROUNDS_PER_TYPE * types)));
        if (types > 1 && rounds > 0) {
            long length = (long) Math.max(1, SHORTEST * Math.sqrt(horizon) / rounds);
            while ((double) (rounds * length) <= LONGEST * horizon
                    && fit.best.loss() > OptOutCounts.leastLoss(audited, goal, rounds * length)
                    && allowance.remains()) {
                fit.tryLength(rounds, length);
                length *= GROWTH;
            }
        }
        return fit.best;
    }

    private void tryLength(int rounds, long length) {
        List<ClockDesign> designs = goal.cap()
                .map(cap -> List.of(new ClockDesign(cap.buyer(), cap.buyer(), rounds, length)))
                .orElseGet(() -> ClockDesign.all(audited.market(), rounds, length));
        int wanted = random ? ROUGH_RUNS : 1;
        double lastWork = latest.stream().mapToDouble(Tried::workPerRun).max().orElse(0);
        double affordable = STEP_SHARE * allowance.left() / (1 + GROWTH * lastWork);
        if (!latest.isEmpty() && affordable < (double) designs.size() * wanted) {
            designs = latest.stream()
                    .limit(SURVIVORS)
                    .map(tried -> tried.classifier().design())
                    .map(design -> new ClockDesign(design.firstPrice(), design.lastPrice(), rounds, length))
                    .toList();
        }
        int runs = (int) Math.min(wanted, Math.max(LEAST_RUNS, affordable / designs.size()));
        latest = designs.stream()
                .map(design -> attempt(design, runs))
                .sorted(Comparator.comparingDouble(tried -> tried.classifier().loss()))
                .toList();
        TypeClassifier leader = latest.get(0).classifier();
        // The best of several rough fits was probably lucky, so a promising one is measured again on more runs.
        int fineRuns = (int) Math.min(
                FINE_RUNS, STEP_SHARE * allowance.left() / latest.get(0).workPerRun());
        boolean contends = leader.loss()
                < Math.min(best.loss(), OptOutCounts.leastLoss(audited, goal, LOOK_AHEAD * rounds * length));
        if (random && contends && fineRuns > runs) {
            leader = attempt(leader.design(), fineRuns).classifier();
        }
        best = leader.loss() < best.loss() ? leader : best;
    }

    private Tried attempt(ClockDesign design, int runs) {
        OptOutCounts counts = new OptOutCounts(audited, goal, design, runs);
        allowance.spend(counts.work());
        return new Tried(counts.bestClassifier(), counts.work() / runs);
    }
}
