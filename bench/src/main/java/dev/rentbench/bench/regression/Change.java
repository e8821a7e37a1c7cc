package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.Score;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * One benchmark, before and after. Scores are in one unit, and NaN stands for what is not known.
 *
 * @param slowdown a ratio, above 1 when worse in every mode
 * @param low the lower end of its interval
 * @param forksNeeded for an inconclusive result, the forks on each side that would settle it
 * @param newAllocation bytes per operation that were not allocated before; 0 if there are none to speak of
 * @param groupsApart the ratio between two groups into which the forks fall; NaN if they do not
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
    /** With no estimate of the noise yet, this many is a start. */
    private static final int FIRST_FORKS = 5;

    /** The GC profiler's own work shows as a fraction of a byte per operation, or as a few percent. */
    private static final double LEAST_NEW_BYTES = 1;

    private static final double LEAST_NEW_SHARE = 0.1;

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
     * @param alpha the chance that this one interval misses
     * @param threshold the least change that matters, as 0.05 for 5%
     */
    public static Change of(Score before, Score afterInItsUnit, Pairing pairing, double alpha, double threshold) {
        Score after = afterInItsUnit.in(before.unit());
        double grown = after.allocation() - before.allocation();
        double newAllocation = grown >= LEAST_NEW_BYTES + LEAST_NEW_SHARE * before.allocation() ? grown : 0;
        Optional<ForkEvidence> evidence = ForkEvidence.of(before, after, pairing, alpha, Math.log1p(threshold));
        if (evidence.isEmpty()) {
            double slowdown = Math.exp(after.logCost(after.value()) - before.logCost(before.value()));
            boolean usable = slowdown > 0 && Double.isFinite(slowdown);
            String note = usable
                    ? "fewer than 2 forks to judge the noise by; run " + FIRST_FORKS + " or more, as JSON"
                    : "a score is not a positive number";
            return new Change(
                    before.id(),
                    before.unit(),
                    before.value(),
                    after.value(),
                    usable ? slowdown : Double.NaN,
                    Double.NaN,
                    Double.NaN,
                    Verdict.INCONCLUSIVE,
                    usable ? OptionalInt.of(FIRST_FORKS) : OptionalInt.empty(),
                    newAllocation,
                    Double.NaN,
                    note);
        }
        ForkEvidence found = evidence.get();
        LogRatio ratio = found.ratio();
        double margin = ratio.margin(found.alpha());
        Verdict verdict = found.verdict();
        boolean open = verdict == Verdict.INCONCLUSIVE;
        OptionalInt forks = open ? ratio.forksToSettle(found.alpha(), Math.log1p(threshold)) : OptionalInt.empty();
        String note = !open
                ? ""
                : forks.isPresent()
                        ? "about " + forks.getAsInt() + " forks would settle it"
                        : "over 1,000 forks would be needed";
        return new Change(
                before.id(),
                before.unit(),
                before.value(),
                after.value(),
                Math.exp(ratio.estimate()),
                Math.exp(ratio.estimate() - margin),
                Math.exp(ratio.estimate() + margin),
                verdict,
                forks,
                newAllocation,
                found.groupGap() > 0 ? Math.exp(found.groupGap()) : Double.NaN,
                note);
    }
}
