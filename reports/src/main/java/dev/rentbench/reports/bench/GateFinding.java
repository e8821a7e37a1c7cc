package dev.rentbench.reports.bench;

import dev.rentbench.bench.regression.Change;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.regression.MetricChange;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.results.BenchmarkId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the last line of a comparison. Many people read only that line of a CI log, so it names the worst slowdown
 * first, and then any benchmarks and metrics that are inconclusive or missing.
 */
record GateFinding(Comparison comparison, Function<BenchmarkId, String> names) {
    private static final int MOST_NAMED = 3;

    /** A score or a chosen metric, under the name that the line gives it. */
    private record Judged(String name, Change change, double threshold) {}

    /** Returns the sentences of the line. The first one stands alone as a headline. */
    List<String> sentences(Set<Verdict> failing) {
        List<Judged> inconclusive = judged(Verdict.INCONCLUSIVE);
        Predicate<Judged> hasNoEstimate = one -> Double.isNaN(one.change().slowdown());
        List<Judged> unscored = inconclusive.stream().filter(hasNoEstimate).toList();
        List<Judged> missing = judged(Verdict.REMOVED);
        boolean doubtful = !unscored.isEmpty()
                || !missing.isEmpty()
                || inconclusive.stream().anyMatch(one -> one.change().slowdown() > 1 + one.threshold());
        String failed = comparison
                .verdicts()
                .filter(failing::contains)
                .distinct()
                .sorted()
                .map(Verdict::toString)
                .collect(Collectors.joining(" and "));

        List<String> sentences = new ArrayList<>(summary(doubtful || !failed.isEmpty()));
        // Beside a real regression, an inconclusive result that leans towards faster is only a distraction.
        inconclusive.stream()
                .filter(hasNoEstimate.negate())
                .findFirst()
                .filter(worst -> !comparison.isRegression() || worst.change().slowdown() > 1)
                .ifPresent(worst -> sentences.add("The largest inconclusive slowdown is " + slowdown(worst)));
        listed("Without a usable score: ", unscored).ifPresent(sentences::add);
        listed("Missing from the newer results: ", missing).ifPresent(sentences::add);
        if (!failed.isEmpty() && !failing.equals(Set.of(Verdict.SLOWER))) {
            sentences.add("The gate fails on " + failed + ".");
        }
        return sentences;
    }

    /** Returns the outcome, the numbers of each verdict, and the worst score and metric. */
    private List<String> summary(boolean doubtful) {
        String scores = counts(comparison.changes().stream());
        Optional<String> worstScore = comparison.with(Verdict.SLOWER).stream()
                .min(ChangeRows.WORST_FIRST)
                .map(change -> " The worst slowdown is " + slowdown(score(change)));
        Optional<String> worstMetric = comparison.metrics().stream()
                .filter(metric -> metric.change().verdict() == Verdict.SLOWER)
                .min(MetricsReport.WORST_FIRST)
                .map(new MetricsReport(comparison, names)::describe);
        List<String> sentences = new ArrayList<>();
        boolean metricLeads = comparison.playDifferences().isEmpty() && worstScore.isEmpty() && worstMetric.isPresent();
        if (metricLeads) {
            sentences.add("Regression: " + worstMetric.orElseThrow() + ".");
            sentences.add("In speed: " + scores);
        } else {
            sentences.add(opening(doubtful) + scores + worstScore.orElse(""));
        }
        if (!comparison.metrics().isEmpty()) {
            sentences.add("In metrics: " + counts(comparison.metrics().stream().map(MetricChange::change)));
        }
        if (!metricLeads) {
            worstMetric.ifPresent(worst -> sentences.add("The worst of them: " + worst + "."));
        }
        return sentences;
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

    /** Returns the scores and the chosen metrics that have this verdict, with the greatest slowdown first. */
    private List<Judged> judged(Verdict verdict) {
        MetricsReport metrics = new MetricsReport(comparison, names);
        return Stream.concat(
                        comparison.changes().stream().map(this::score),
                        comparison.metrics().stream()
                                .map(metric -> new Judged(metrics.name(metric), metric.change(), metric.threshold())))
                .filter(one -> one.change().verdict() == verdict)
                .sorted((one, other) -> ChangeRows.WORST_FIRST.compare(one.change(), other.change()))
                .toList();
    }

    private Judged score(Change change) {
        return new Judged(
                names.apply(change.id()), change, comparison.criteria().thresholdOf(change.id()));
    }

    private static String slowdown(Judged judged) {
        double ratio = judged.change().slowdown();
        return ChangeRows.slowdown(ratio).text() + (Double.isFinite(ratio) ? "x" : "") + ", for " + judged.name() + ".";
    }

    private static String counts(Stream<Change> changes) {
        return changes
                .collect(Collectors.groupingBy(Change::verdict, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", ", "", "."));
    }

    private static Optional<String> listed(String lead, List<Judged> all) {
        String named = all.stream().limit(MOST_NAMED).map(Judged::name).collect(Collectors.joining(", "));
        return all.isEmpty()
                ? Optional.empty()
                : Optional.of(lead
                        + named
                        + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more." : "."));
    }
}
