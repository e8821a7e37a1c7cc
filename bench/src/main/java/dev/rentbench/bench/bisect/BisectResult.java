package dev.rentbench.bench.bisect;

import java.util.List;

/**
 * What a bisection found.
 *
 * @param threshold the smallest slowdown that counts, such as 0.01 for 1%
 * @param overall how the bad commit compares with the good one; empty if they are built from the same files
 * @param culprits the first bad commit, and then any later ones that the search met; empty if there is no regression
 * @param remaining the readings in which the bad end of the range is worse still than the first bad commit
 * @param steps the commits that were judged, in that order
 */
public record BisectResult(
        Commit good,
        Commit bad,
        double threshold,
        List<Reading> overall,
        List<Culprit> culprits,
        List<Reading> remaining,
        List<Step> steps) {
    /** One commit that the search judged. */
    public record Step(Commit commit, Judgement judgement) {}
}
