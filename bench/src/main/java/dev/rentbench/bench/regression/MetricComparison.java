package dev.rentbench.bench.regression;

import dev.rentbench.bench.regression.Criteria.ChosenMetric;
import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Metric;
import dev.rentbench.bench.results.Score;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * Compares the secondary metrics of the benchmarks that two runs share.
 *
 * <p>The metrics share an error rate of their own. If they shared that of the scores, asking for a metric would widen
 * the scores' intervals, and could let a slower benchmark pass.
 */
record MetricComparison(
        JmhFile before, JmhFile after, List<BenchmarkId> common, Criteria criteria, Pairing pairing, int looks) {
    /** A metric that the user did not choose is mentioned only if it got at least this much worse. */
    private static final double LEAST_MENTIONED = 0.1;

    /** A count that has too few forks for a verdict is still mentioned if it got this many times worse. */
    private static final double MENTIONED_WITHOUT_VERDICT = 1.5;

    /** Events such as cache misses are not mentioned if there are fewer than this many per operation. */
    private static final double RAREST_MENTIONED = 0.1;

    private record Pair(BenchmarkId id, ChosenMetric chosen, Optional<Metric> before, Optional<Metric> after) {
        boolean isComplete() {
            return before.isPresent() && after.isPresent();
        }

        Metric either() {
            return before.or(() -> after).orElseThrow();
        }
    }

    /** Judges the metrics that the user chose. */
    List<MetricChange> chosen() {
        List<Pair> pairs = new ArrayList<>();
        for (ChosenMetric chosen : criteria.metrics()) {
            List<Pair> found = common.stream()
                    .map(id -> pair(id, chosen))
                    .filter(pair -> pair.before().isPresent() || pair.after().isPresent())
                    .toList();
            if (found.stream().noneMatch(Pair::isComplete)) {
                JmhFile lacking = found.stream().anyMatch(pair -> pair.before().isPresent()) ? after : before;
                throw new BadInputException("--metric: " + lacking.path() + " has no " + Spelling.quote(chosen.name())
                        + " to compare with the other run's; run both with the same profilers");
            }
            pairs.addAll(found);
        }
        return judge(pairs);
    }

    /**
     * Returns the metrics that got clearly worse although the user did not choose them. Allocation is left out, because
     * {@link Change#newAllocation} reports it.
     *
     * @param slower the benchmarks whose scores are slower
     */
    List<MetricChange> othersThatGotWorse(Set<BenchmarkId> slower) {
        List<Pair> pairs = new ArrayList<>();
        for (BenchmarkId id : common) {
            Score score = Objects.requireNonNull(before.scores().get(id));
            List<String> chosen = criteria.metrics().stream()
                    .flatMap(metric -> score.metric(metric.name()).stream())
                    .map(Metric::name)
                    .toList();
            OptionalDouble threshold = OptionalDouble.of(Math.max(LEAST_MENTIONED, criteria.thresholdOf(id)));
            score.metrics().stream()
                    .filter(metric -> !chosen.contains(metric.name()) && saysMore(metric, id, slower.contains(id)))
                    .map(metric -> pair(id, new ChosenMetric(metric.name(), threshold, false)))
                    .filter(Pair::isComplete)
                    .filter(pair ->
                            pair.after().filter(MetricComparison::isRare).isEmpty())
                    .forEach(pairs::add);
        }
        return judge(pairs).stream()
                .filter(metric -> isWorthMentioning(metric.change()))
                .toList();
    }

    /**
     * Returns whether a change of this metric would tell the reader something that the score does not. Only counts and
     * times per operation qualify, since for any other metric it is unknown whether a rise is bad.
     */
    private static boolean saysMore(Metric metric, BenchmarkId id, boolean scoreIsSlower) {
        boolean perOperation =
                metric.isCounted() || (metric.isTimed() && metric.unit().contains("/"));
        boolean repeatsScore = scoreIsSlower && (metric.isTimed() || id.isExact());
        return perOperation && !repeatsScore && !metric.name().startsWith("gc.");
    }

    private static boolean isWorthMentioning(Change change) {
        boolean untestedCount =
                change.note().equals(Change.TOO_FEW_FORKS) && change.unit().equals("#/op");
        return change.verdict() == Verdict.SLOWER || (untestedCount && change.slowdown() >= MENTIONED_WITHOUT_VERDICT);
    }

    private static boolean isRare(Metric metric) {
        return metric.isCounted() && metric.value() < RAREST_MENTIONED;
    }

    private Pair pair(BenchmarkId id, ChosenMetric chosen) {
        return new Pair(
                id,
                chosen,
                Objects.requireNonNull(before.scores().get(id)).metric(chosen.name()),
                Objects.requireNonNull(after.scores().get(id)).metric(chosen.name()));
    }

    private List<MetricChange> judge(List<Pair> pairs) {
        long tested = pairs.stream()
                .filter(pair -> pair.isComplete() && !pair.id().isExact())
                .count();
        return pairs.stream()
                .map(pair -> judge(pair, Comparison.alpha(tested, looks)))
                .sorted(Comparator.comparing(metric -> metric.change().verdict()))
                .toList();
    }

    private MetricChange judge(Pair pair, double alpha) {
        Metric metric = pair.either();
        MetricScale scale = new MetricScale(
                criteria.thresholdOf(pair.id(), pair.chosen()),
                metric.noiseFloor(),
                pair.chosen().prefersHigher(metric));
        Change change = pair.isComplete()
                ? MetricEvidence.compare(pair.id(), metric, pair.after().orElseThrow(), scale, pairing, alpha)
                : Change.unmatched(
                        pair.id(),
                        metric.unit(),
                        metric.value(),
                        pair.after().isEmpty() ? Verdict.REMOVED : Verdict.ADDED);
        return new MetricChange(metric.name(), scale.threshold(), scale.higherIsBetter(), change);
    }
}
