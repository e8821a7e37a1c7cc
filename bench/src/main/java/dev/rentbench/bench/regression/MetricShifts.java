package dev.rentbench.bench.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Median;

/** Finds the shifts in a history's series of exact counts or of a secondary metric. Either may contain zeros. */
final class MetricShifts {
    private MetricShifts() {}

    /** Returns every step that exceeds the threshold. Exact counts have no noise, so a step need not last. */
    static List<History.Shift> exact(double[] counts, MetricScale scale) {
        return IntStream.range(1, counts.length)
                .filter(i -> scale.differ(counts[i - 1], counts[i]))
                .mapToObj(i -> new History.Shift(i, scale.slowdown(counts[i - 1], counts[i])))
                .toList();
    }

    /**
     * Returns the lasting shifts of a measured metric, which are found in its logarithms as those of a score are.
     *
     * @param alpha the chance of finding a shift in a series that has none
     */
    static List<History.Shift> measured(double[] values, MetricScale scale, double alpha) {
        // Zero has no logarithm. It is replaced by the noise floor, or else by a value that is far enough below all
        // the others to count as a change.
        double leastPositive =
                Arrays.stream(values).filter(value -> value > 0).min().orElse(1);
        double floor = scale.noiseFloor() > 0 ? scale.noiseFloor() : leastPositive / (2 + 2 * scale.threshold());
        double[] logs = Arrays.stream(values)
                .map(value -> Math.log(Math.max(value, floor)))
                .toArray();
        List<Integer> bounds = new ArrayList<>(List.of(0));
        new ChangePoints(logs).find(alpha, Math.log1p(scale.threshold())).forEach(shift -> bounds.add(shift.index()));
        bounds.add(values.length);

        List<History.Shift> shifts = new ArrayList<>();
        for (int i = 1; i < bounds.size() - 1; i++) {
            double before = median(values, bounds.get(i - 1), bounds.get(i));
            double after = median(values, bounds.get(i), bounds.get(i + 1));
            if (scale.differ(before, after)) {
                shifts.add(new History.Shift(bounds.get(i), scale.slowdown(before, after)));
            }
        }
        return shifts;
    }

    private static double median(double[] values, int from, int to) {
        return Median.withDefaults().evaluate(Arrays.copyOfRange(values, from, to));
    }
}
