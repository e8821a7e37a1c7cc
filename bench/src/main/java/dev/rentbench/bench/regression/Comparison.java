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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The result of comparing two JMH result files, benchmark by benchmark.
 *
 * @param changes the change of each benchmark's score
 * @param metrics the changes of the secondary metrics that the user chose, which can fail the comparison too
 * @param otherMetrics the secondary metrics that got worse but were not chosen, and so cannot fail it
 * @param commits the commits that the two runs measured, if both recorded one
 * @param playDifferences sentences about matches in which two revisions gave different results from the same seeds
 */
public record Comparison(
        List<Change> changes,
        List<MetricChange> metrics,
        List<MetricChange> otherMetrics,
        Criteria criteria,
        Pairing pairing,
        Optional<Commits> commits,
        List<String> warnings,
        List<String> playDifferences) {
    /** The commits of the older and the newer run. */
    public record Commits(String before, String after) {}

    /** The highest chance that any of a comparison's confidence intervals misses its benchmark's true slowdown. */
    private static final double FAMILY_ALPHA = 0.05;

    /** Creates a comparison of scores alone. */
    public Comparison(
            List<Change> changes,
            double threshold,
            Pairing pairing,
            List<String> warnings,
            List<String> playDifferences) {
        this(
                changes,
                List.of(),
                List.of(),
                Criteria.of(threshold),
                pairing,
                Optional.empty(),
                warnings,
                playDifferences);
    }

    public static Comparison of(JmhFile older, JmhFile newer, double threshold) {
        return of(older, newer, Criteria.of(threshold));
    }

    public static Comparison of(JmhFile older, JmhFile newer, Criteria criteria) {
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
        double alpha = alpha(common.stream().filter(id -> !id.isExact()).count(), looks);
        List<Change> changes = new ArrayList<>();
        before.scores().forEach((id, score) -> {
            Score later = after.scores().get(id);
            changes.add(
                    later == null
                            ? Change.unmatched(id, score.unit(), score.value(), Verdict.REMOVED)
                            : Change.of(score, later, pairing, alpha, criteria.thresholdOf(id)));
        });
        after.scores().values().stream()
                .filter(score -> !before.scores().containsKey(score.id()))
                .forEach(
                        score -> changes.add(Change.unmatched(score.id(), score.unit(), score.value(), Verdict.ADDED)));
        changes.sort(Comparator.comparing(Change::verdict));
        List<String> warnings = new ArrayList<>(before.warnings());
        warnings.addAll(after.warnings());
        warnings.addAll(ChangedSettings.warnings(before, after, common));
        warnings.addAll(criteria.checkMetrics(both));
        MetricComparison metrics = new MetricComparison(before, after, common, criteria, pairing, looks);
        Set<BenchmarkId> slower = changes.stream()
                .filter(change -> change.verdict() == Verdict.SLOWER)
                .map(Change::id)
                .collect(Collectors.toSet());
        Optional<Commits> commits = before.provenance()
                .flatMap(first -> after.provenance().map(second -> new Commits(first.commit(), second.commit())));
        return new Comparison(
                changes,
                metrics.chosen(),
                metrics.othersThatGotWorse(slower),
                criteria,
                pairing,
                commits,
                warnings,
                List.of());
    }

    /**
     * Returns the error rate that one confidence interval may have. By Bonferroni's correction, the overall rate is
     * divided equally among the benchmarks and among the times that each is tested ({@code looks}).
     */
    public static double alpha(long benchmarks, int looks) {
        return FAMILY_ALPHA / (double) (Math.max(1, benchmarks) * looks);
    }

    public Comparison withPlayDifferences(List<String> differences) {
        return new Comparison(changes, metrics, otherMetrics, criteria, pairing, commits, warnings, differences);
    }

    /** Returns whether every score is an exact count. */
    public boolean isExact() {
        return changes.stream().allMatch(change -> change.id().isExact());
    }

    /** Returns the smallest change of a score that matters, such as 0.05 for 5%. */
    public double threshold() {
        return isExact() ? criteria.exactThreshold() : criteria.threshold();
    }

    /** Returns the verdicts on the scores and on the chosen metrics. */
    public Stream<Verdict> verdicts() {
        return Stream.concat(changes.stream(), metrics.stream().map(MetricChange::change))
                .map(Change::verdict);
    }

    public List<Change> with(Verdict verdict) {
        return changes.stream().filter(change -> change.verdict() == verdict).toList();
    }

    public boolean isRegression() {
        return fails(Set.of(Verdict.SLOWER));
    }

    /**
     * Returns whether the comparison fails: either a score or a chosen metric has one of these verdicts, or the two
     * revisions gave different results for the same simulated match.
     */
    public boolean fails(Set<Verdict> failing) {
        return !playDifferences.isEmpty() || verdicts().anyMatch(failing::contains);
    }
}
