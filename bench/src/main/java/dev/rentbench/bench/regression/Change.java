package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.Score;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How one benchmark changed between two runs. A figure that is not known is NaN.
 *
 * @param unit the unit of both scores, {@code before} and {@code after}
 * @param slowdown the cost after divided by the cost before, so that above 1 is slower in every JMH mode
 * @param low the lower end of the slowdown's confidence interval
 * @param high the upper end of that interval
 * @param forksNeeded for an inconclusive result, about how many forks each run would need for a verdict
 * @param newAllocation the growth in bytes allocated per operation; 0 if that is within the profiler's noise
 * @param groupsApart the ratio between a fast and a slow group of forks; NaN if the forks form no such groups
 * @param note advice for the user about an inconclusive result; otherwise empty
 */
public record Change(
        BenchmarkId id,
        String unit,
        double before,
        double after,
        double slowdown,
        double low,
        double high,
        Verdict verdict,
        OptionalInt forksNeeded,
        double newAllocation,
        double groupsApart,
        String note) {
    /** The number of forks to recommend when there are too few to estimate the noise. */
    private static final int FIRST_FORKS = 5;

    // The GC profiler's own work shows as a fraction of a byte per operation, or as a few percent. So allocation counts
    // as new only if it grows by at least LEAST_NEW_BYTES plus LEAST_NEW_SHARE of the earlier allocation.
    private static final double LEAST_NEW_BYTES = 1;
    private static final double LEAST_NEW_SHARE = 0.1;

    /** Describes a benchmark that only one of the two runs has. The verdict says whether it was added or removed. */
    static Change unmatched(Score score, Verdict verdict) {
        boolean added = verdict == Verdict.ADDED;
        return new Change(
                score.id(),
                score.unit(),
                added ? Double.NaN : score.value(),
                added ? score.value() : Double.NaN,
                Double.NaN,
                Double.NaN,
                Double.NaN,
                verdict,
                OptionalInt.empty(),
                0,
                Double.NaN,
                "");
    }

    /**
     * Compares two results of one benchmark.
     *
     * @param alpha the chance that this benchmark's confidence interval misses the true slowdown
     * @param threshold the smallest change that matters, such as 0.05 for 5%
     */
    public static Change of(Score before, Score afterInItsUnit, Pairing pairing, double alpha, double threshold) {
        Score after = afterInItsUnit.in(before.unit());
        double grown = after.allocation() - before.allocation();
        double newAllocation = grown >= LEAST_NEW_BYTES + LEAST_NEW_SHARE * before.allocation() ? grown : 0;
        Optional<ForkEvidence> evidence = ForkEvidence.of(before, after, pairing, alpha, Math.log1p(threshold));
        double logOfScores = after.logCost(after.value()) - before.logCost(before.value());
        double logSlowdown = evidence.map(found -> found.ratio().estimate()).orElse(logOfScores);
        double slowdown = Math.exp(logSlowdown);
        double margin = evidence.map(ForkEvidence::margin).orElse(Double.NaN);
        double groupGap = evidence.map(ForkEvidence::groupGap).orElse(0.0);
        Verdict verdict = evidence.map(ForkEvidence::verdict).orElse(Verdict.INCONCLUSIVE);
        OptionalInt forks = OptionalInt.empty();
        String note = "";
        if (evidence.isEmpty() && slowdown > 0 && Double.isFinite(slowdown)) {
            forks = OptionalInt.of(FIRST_FORKS);
            note = "fewer than 2 forks, so the noise is unknown; run " + FIRST_FORKS + " or more, saved as JSON";
        } else if (evidence.isEmpty()) {
            slowdown = Double.NaN;
            note = "a score is not a positive number";
        } else if (verdict == Verdict.INCONCLUSIVE) {
            forks = evidence.get().forksToSettle();
            note = forks.isPresent()
                    ? "about " + forks.getAsInt() + " forks would settle it"
                    : "over 1,000 forks would be needed";
        }
        return new Change(
                before.id(),
                before.unit(),
                before.value(),
                after.value(),
                slowdown,
                Math.exp(logSlowdown - margin),
                Math.exp(logSlowdown + margin),
                verdict,
                forks,
                newAllocation,
                groupGap > 0 ? Math.exp(groupGap) : Double.NaN,
                note);
    }
}
