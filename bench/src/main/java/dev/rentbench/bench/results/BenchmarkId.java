package dev.rentbench.bench.results;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What makes two results the same measurement. */
public record BenchmarkId(String benchmark, String mode, SortedMap<String, String> params, int threads) {
    /** Whether a greater score is better. */
    public boolean isThroughput() {
        return mode.equals("thrpt");
    }

    /** Class, method and parameters. */
    public String shortName() {
        return classAndMethod() + paramsText() + (threads == 1 ? "" : " (" + threads + " threads)");
    }

    String classAndMethod() {
        return benchmark.substring(benchmark.lastIndexOf('.', benchmark.lastIndexOf('.') - 1) + 1);
    }

    /** Short names where they tell these entries apart, and full ones where they do not. */
    public static Function<BenchmarkId, String> namer(Collection<BenchmarkId> ids) {
        Map<String, List<BenchmarkId>> byName =
                ids.stream().distinct().collect(Collectors.groupingBy(BenchmarkId::shortName));
        return id -> {
            List<BenchmarkId> namesakes = byName.getOrDefault(id.shortName(), List.of());
            String name = namesakes.stream().allMatch(other -> other.benchmark.equals(id.benchmark))
                    ? id.shortName()
                    : id.benchmark.substring(0, id.benchmark.lastIndexOf('.', id.benchmark.lastIndexOf('.') - 1) + 1)
                            + id.shortName();
            return namesakes.stream().allMatch(other -> other.mode.equals(id.mode))
                    ? name
                    : name + " [" + id.mode + "]";
        };
    }

    private String paramsText() {
        return params.entrySet().stream().map(param -> " " + param).collect(Collectors.joining());
    }
}
