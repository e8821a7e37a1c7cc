package dev.rentbench.reports.bench;

import dev.rentbench.bench.regression.Change;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.results.BenchmarkId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the last line of a comparison. Many people read only that line of a CI log, so it also names any benchmarks
 * that are inconclusive or missing.
 */
record GateFinding(Comparison comparison, Function<BenchmarkId, String> names) {
    private static final int MOST_NAMED = 3;

    String sentences(Set<Verdict> failing) {
        List<Change> unscored = comparison.with(Verdict.INCONCLUSIVE).stream()
                .filter(change -> Double.isNaN(change.slowdown()))
                .toList();
        List<Change> missing = comparison.with(Verdict.REMOVED);
        Optional<Change> worst = comparison.worstInconclusive();
        boolean doubtful = !unscored.isEmpty()
                || !missing.isEmpty()
                || worst.filter(change -> change.slowdown() > 1 + comparison.threshold())
                        .isPresent();
        String failed =
                present().filter(failing::contains).map(Verdict::toString).collect(Collectors.joining(" and "));
        return opening(doubtful || !failed.isEmpty())
                + present()
                        .map(verdict -> comparison.with(verdict).size() + " " + verdict)
                        .collect(Collectors.joining(", "))
                + "."
                + worst.map(change ->
                                " The largest inconclusive slowdown is " + ComparisonReport.ratio(change.slowdown())
                                        + "x, for " + names.apply(change.id()) + ".")
                        .orElse("")
                + listed(" Without a usable score: ", unscored)
                + listed(" Missing from the newer results: ", missing)
                + (failed.isEmpty() || failing.equals(Set.of(Verdict.SLOWER))
                        ? ""
                        : " The gate fails on " + failed + ".");
    }

    private String opening(boolean doubtful) {
        if (!comparison.playDifferences().isEmpty()) {
            return "Regression: the two revisions play differently. In speed: ";
        }
        if (comparison.isRegression()) {
            return "Regression: ";
        }
        return doubtful ? "Regression not ruled out: " : "No regression shown: ";
    }

    private Stream<Verdict> present() {
        return Arrays.stream(Verdict.values())
                .filter(verdict -> !comparison.with(verdict).isEmpty());
    }

    private String listed(String lead, List<Change> changes) {
        return changes.isEmpty()
                ? ""
                : lead
                        + changes.stream()
                                .limit(MOST_NAMED)
                                .map(change -> names.apply(change.id()))
                                .collect(Collectors.joining(", "))
                        + (changes.size() > MOST_NAMED ? " and " + (changes.size() - MOST_NAMED) + " more." : ".");
    }
}
