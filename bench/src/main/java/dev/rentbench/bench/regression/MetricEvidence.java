package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.Metric;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Judges how a secondary metric or an exact count of one benchmark changed, by the best evidence in the two files. */
final class MetricEvidence {
    /** Means of identical forks can differ by rounding. A log ratio below this size is no change. */
    private static final double LEAST_LOG_RATIO = 1e-12;

    private final BenchmarkId id;
    private final Metric before;
    private final Metric after;
    private final MetricScale scale;

    private MetricEvidence(BenchmarkId id, Metric before, Metric after, MetricScale scale) {
        this.id = id;
        this.before = before;
        this.after = after;
        this.scale = scale;
    }

    /** Compares two values of a metric. {@code alpha} is the chance that the interval misses the true change. */
    static Change compare(
            BenchmarkId id, Metric before, Metric afterInItsUnit, MetricScale scale, Pairing pairing, double alpha) {
        Optional<Metric> after = afterInItsUnit.in(before.unit());
        MetricEvidence evidence = new MetricEvidence(id, before, after.orElse(afterInItsUnit), scale);
        if (after.isEmpty()) {
            return evidence.unusable("the unit changed to " + afterInItsUnit.unit());
        }
        if (!Double.isFinite(before.value()) || !Double.isFinite(after.get().value())) {
            return evidence.unusable("a value is not a number");
        }
        if (id.isExact()) {
            return evidence.byDifference(evidence.judge(0), Double.NaN, OptionalInt.empty(), "");
        }
        return hasForks(before) && hasForks(after.get()) ? evidence.byForks(pairing, alpha) : evidence.withoutForks();
    }

    private static boolean hasForks(Metric metric) {
        return metric.forks().size() >= 2 && Arrays.stream(metric.forkMeans()).allMatch(Double::isFinite);
    }

    /**
     * Tests the logarithms of the forks' means, as for a score. If a fork's mean is 0 or near it, its logarithm would
     * be all noise, so the means themselves are tested.
     */
    private Change byForks(Pairing pairing, double alpha) {
        boolean logs = DoubleStream.concat(Arrays.stream(before.forkMeans()), Arrays.stream(after.forkMeans()))
                .allMatch(mean -> mean > scale.noiseFloor());
        DoubleUnaryOperator cost = mean -> scale.sign() * (logs ? Math.log(mean) : mean);
        double[] first = Arrays.stream(before.forkMeans()).map(cost).toArray();
        double[] second = Arrays.stream(after.forkMeans()).map(cost).toArray();
        LogRatio change = pairing == Pairing.NONE || first.length != second.length
                ? LogRatio.ofSamples(first, second)
                : LogRatio.ofDifferences(IntStream.range(0, first.length)
                        .mapToDouble(fork -> second[fork] - first[fork])
                        .toArray());
        double tolerance = scale.tolerance(before.value(), after.value());
        double smaller = Math.min(before.value(), after.value());
        double relative = smaller > 0 ? tolerance / smaller : scale.threshold();
        ForkEvidence test =
                new ForkEvidence(change, alpha, logs ? Math.max(LEAST_LOG_RATIO, Math.log1p(relative)) : tolerance, 0);
        Verdict verdict = test.verdict();
        OptionalInt forks = verdict == Verdict.INCONCLUSIVE ? test.forksToSettle() : OptionalInt.empty();
        String note = verdict == Verdict.INCONCLUSIVE ? Change.adviceOn(forks) : "";
        if (!logs) {
            return byDifference(verdict, test.margin(), forks, note);
        }
        double estimate = change.estimate();
        double margin = test.margin();
        return change(
                Math.exp(estimate), Math.exp(estimate - margin), Math.exp(estimate + margin), verdict, forks, note);
    }

    /**
     * Judges a metric that lacks the means of two forks. The iterations of one fork say too little about the noise of
     * a time. A count varies far less from one JVM to the next, so for it JMH's error over the iterations is used.
     */
    private Change withoutForks() {
        double margin = Math.hypot(error(before), error(after));
        boolean constant = margin == 0 && !before.isTimed() && !before.followsSpeed();
        if (Double.isFinite(margin) && (before.isCounted() || constant)) {
            return byDifference(judge(margin), margin, OptionalInt.empty(), "by JMH's own error");
        }
        return byDifference(Verdict.INCONCLUSIVE, Double.NaN, OptionalInt.of(Change.FIRST_FORKS), Change.TOO_FEW_FORKS);
    }

    /** The JVM counts every allocated byte, so even a single iteration gives a figure that can be judged. */
    private static double error(Metric metric) {
        double error = metric.errorOverIterations();
        return Double.isNaN(error) && metric.name().equals(Metric.ALLOCATION) ? 0 : error;
    }

    private Verdict judge(double margin) {
        return Verdict.of(
                scale.sign() * (after.value() - before.value()),
                margin,
                scale.tolerance(before.value(), after.value()));
    }

    /** Describes a change whose margin is in the metric's own unit. It has an interval only if a ratio can show it. */
    private Change byDifference(Verdict verdict, double margin, OptionalInt forks, String note) {
        double slowdown = scale.slowdown(before.value(), after.value());
        boolean hasInterval =
                before.value() > scale.noiseFloor() && after.value() > Math.max(margin, scale.noiseFloor());
        double one = hasInterval ? Math.pow((after.value() - margin) / before.value(), scale.sign()) : Double.NaN;
        double other = hasInterval ? Math.pow((after.value() + margin) / before.value(), scale.sign()) : Double.NaN;
        return change(slowdown, Math.min(one, other), Math.max(one, other), verdict, forks, note);
    }

    private Change unusable(String note) {
        return change(Double.NaN, Double.NaN, Double.NaN, Verdict.INCONCLUSIVE, OptionalInt.empty(), note);
    }

    private Change change(double slowdown, double low, double high, Verdict verdict, OptionalInt forks, String note) {
        return new Change(
                id,
                before.unit(),
                before.value(),
                after.value(),
                slowdown,
                low,
                high,
                verdict,
                forks,
                0,
                Double.NaN,
                note);
    }
}
