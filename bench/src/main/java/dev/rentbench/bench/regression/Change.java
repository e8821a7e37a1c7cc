package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.Metric;
import dev.rentbench.bench.results.Score;
import java.util.List;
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
 * @param note advice for the user about an inconclusive result, and whether CPU time was judged; otherwise empty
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
    static final int FIRST_FORKS = 5;

    static final String TOO_FEW_FORKS =
            "fewer than 2 forks, so the noise is unknown; run " + FIRST_FORKS + " or more, saved as JSON";

    // The GC profiler's own work shows as a fraction of a byte per operation, or as a few percent. So allocation counts
    // as new only if it grows by at least LEAST_NEW_BYTES plus LEAST_NEW_SHARE of the earlier allocation.
    private static final double LEAST_NEW_BYTES = 1;
    private static final double LEAST_NEW_SHARE = 0.1;

    /** Describes a figure that only one of the two runs has. The verdict says whether it was added or removed. */
    static Change unmatched(BenchmarkId id, String unit, double value, Verdict verdict) {
        boolean added = verdict == Verdict.ADDED;
        return new Change(
                id,
                unit,
                added ? Double.NaN : value,
                added ? value : Double.NaN,
                Double.NaN,
                Double.NaN,
                Double.NaN,
                verdict,
                OptionalInt.empty(),
                0,
                Double.NaN,
                "");
    }

    /** Words the number of forks that an inconclusive result needs. */
    static String adviceOn(OptionalInt forks) {
        return forks.isPresent()
                ? "about " + forks.getAsInt() + " forks would settle it"
                : "over 1,000 forks would be needed";
    }

    private static Metric asCount(Score score) {
        return new Metric(BenchmarkId.WORK, score.value(), score.unit(), 0, List.of());
    }

    /**
     * Compares two results of one benchmark.
     *
     * @param alpha the chance that this benchmark's confidence interval misses the true slowdown
     * @param threshold the smallest change that matters, such as 0.05 for 5%
     */
    public static Change of(Score before, Score afterInItsUnit, Pairing pairing, double alpha, double threshold) {
        Score after = afterInItsUnit.in(before.unit());
        if (before.id().isExact()) {
            MetricScale scale = new MetricScale(threshold, 0, false);
            return MetricEvidence.compare(before.id(), asCount(before), asCount(after), scale, pairing, alpha);
        }
        double grown = after.allocation() - before.allocation();
        double newAllocation = grown >= LEAST_NEW_BYTES + LEAST_NEW_SHARE * before.allocation() ? grown : 0;
        boolean byCpuTime = CpuTimeBasis.applies(before, after, pairing);
        Optional<ForkEvidence> evidence = byCpuTime
                ? ForkEvidence.of(
                        CpuTimeBasis.of(before), CpuTimeBasis.of(after), pairing, alpha, Math.log1p(threshold))
                : ForkEvidence.of(before, after, pairing, alpha, Math.log1p(threshold));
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
            note = TOO_FEW_FORKS;
        } else if (evidence.isEmpty()) {
            slowdown = Double.NaN;
            note = "a score is not a positive number";
        } else if (verdict == Verdict.INCONCLUSIVE) {
            forks = evidence.get().forksToSettle();
            note = adviceOn(forks);
        }
        if (byCpuTime && evidence.isPresent()) {
            // CPU time cannot see a new wait in the code, so it must not clear a benchmark that wall time shows slower.
            boolean slowerByClock = ForkEvidence.of(before, after, pairing, alpha, Math.log1p(threshold))
                    .filter(byClock -> byClock.verdict() == Verdict.SLOWER)
                    .isPresent();
            if (slowerByClock && (verdict == Verdict.SAME || verdict == Verdict.FASTER)) {
                verdict = Verdict.INCONCLUSIVE;
                note = "slower by wall time, so the code may now wait for something";
            }
            note = CpuTimeBasis.NOTE + (note.isEmpty() ? "" : "; " + note);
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
