package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.BenchmarkNames;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Score;
import dev.rentbench.core.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The result of comparing two JMH result files, benchmark by benchmark.
 *
 * @param threshold the smallest change that matters, such as 0.05 for 5%
 * @param playDifferences sentences about matches in which two revisions gave different results from the same seeds
 */
public record Comparison(
        List<Change> changes, double threshold, Pairing pairing, List<String> warnings, List<String> playDifferences) {
    /** The highest chance that any of a comparison's confidence intervals misses its benchmark's true slowdown. */
    private static final double FAMILY_ALPHA = 0.05;

    public static Comparison of(JmhFile older, JmhFile newer, double threshold) {
        List<JmhFile> both = BenchmarkNames.unify(List.of(older, newer));
        JmhFile before = both.get(0);
        JmhFile after = both.get(1);
        List<BenchmarkId> common = before.scores().keySet().stream()
                .filter(after.scores()::containsKey)
                .toList();
        if (common.isEmpty()) {
            throw new BadInputException(before.path() + " and " + after.path()
                    + " have no benchmark in common; name, mode, parameters and threads must match");
        }
        Pairing pairing = Pairing.of(before, after);
        int looks =
                pairing == Pairing.NONE ? 1 : after.provenance().orElseThrow().looks();
        double alpha = alpha(common.size(), looks);
        List<Change> changes = new ArrayList<>();
        before.scores().forEach((id, score) -> {
            Score later = after.scores().get(id);
            changes.add(
                    later == null
                            ? Change.unmatched(score, Verdict.REMOVED)
                            : Change.of(score, later, pairing, alpha, threshold));
        });
        after.scores().values().stream()
                .filter(score -> !before.scores().containsKey(score.id()))
                .forEach(score -> changes.add(Change.unmatched(score, Verdict.ADDED)));
        changes.sort(Comparator.comparing(Change::verdict));
        List<String> warnings = new ArrayList<>(before.warnings());
        warnings.addAll(after.warnings());
        warnings.addAll(ChangedSettings.warnings(before, after, common));
        return new Comparison(changes, threshold, pairing, warnings, List.of());
    }

    /**
     * Returns the error rate that one confidence interval may have. By Bonferroni's correction, the overall rate is
     * divided equally among the benchmarks and among the times that each is tested ({@code looks}).
     */
    public static double alpha(long benchmarks, int looks) {
        return FAMILY_ALPHA / (double) (benchmarks * looks);
    }

    public Comparison withPlayDifferences(List<String> differences) {
        return new Comparison(changes, threshold, pairing, warnings, differences);
    }

    public List<Change> with(Verdict verdict) {
        return changes.stream().filter(change -> change.verdict() == verdict).toList();
    }

    public boolean isRegression() {
        return fails(Set.of(Verdict.SLOWER));
    }

    /**
     * Returns whether the comparison fails: either a benchmark has one of these verdicts, or the two revisions gave
     * different results for the same simulated match.
     */
    public boolean fails(Set<Verdict> failing) {
        return !playDifferences.isEmpty()
                || changes.stream().map(Change::verdict).anyMatch(failing::contains);
    }

    /** Returns the inconclusive benchmark with the greatest estimated slowdown, ignoring those with no estimate. */
    public Optional<Change> worstInconclusive() {
        return with(Verdict.INCONCLUSIVE).stream()
                .filter(change -> !Double.isNaN(change.slowdown()))
                .max(Comparator.comparingDouble(Change::slowdown));
    }
}
