package dev.rentbench.bench.audit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A kind of attack, as a function of a few numbers that a search can move.
 *
 * @param scales the size of a bold step in each number
 * @param starts points worth trying, the most promising first
 * @param variations points worth trying, given the best point of another family
 */
record Family(
        List<Double> scales,
        List<double[]> starts,
        Function<double[], Map<String, Object>> attack,
        Function<double[], List<double[]>> variations) {
    Family(List<Double> scales, List<double[]> starts, Function<double[], Map<String, Object>> attack) {
        this(scales, starts, attack, point -> List.of());
    }

    Family startingAt(double[] point) {
        return new Family(
                scales, Stream.concat(Stream.of(point), starts.stream()).toList(), attack, variations);
    }

    /** An entry that keeps its order, from keys and values in turn. */
    static Map<String, Object> entry(Object... keysAndValues) {
        Map<String, Object> entry = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            entry.put(keysAndValues[i].toString(), keysAndValues[i + 1]);
        }
        return entry;
    }

    /** Whether the attack draws lots, so that one match does not tell its worth. */
    static boolean isNoisy(Map<String, Object> attack) {
        return attack.containsKey("shade");
    }
}
