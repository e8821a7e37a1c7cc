package dev.rentbench.bench.results;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Identifies a benchmark across result files. Two results are comparable only if all four components are equal. */
public record BenchmarkId(String benchmark, String mode, SortedMap<String, String> params, int threads) {
    /** The mode of the counts that {@code bench --work} saves. JMH itself has no such mode. */
    public static final String WORK = "work";

    /** Returns whether the score is a count that is the same in every run, so that it needs no statistics. */
    public boolean isExact() {
        return mode.equals(WORK);
    }

    /** Returns whether the mode is throughput, where a greater score is better. The other modes measure a cost. */
    public boolean isThroughput() {
        return mode.equals("thrpt");
    }

    /** Returns the name without its package, followed by the parameters, and by the thread count unless that is 1. */
    public String shortName() {
        return classAndMethod()
                + params.entrySet().stream().map(param -> " " + param).collect(Collectors.joining())
                + (threads == 1 ? "" : " (" + threads + " threads)");
    }

    String classAndMethod() {
        return benchmark.substring(classStart());
    }

    /**
     * Returns a function that gives each of these benchmarks a distinct name. It uses the short name, and adds the
     * package or the mode only where two short names would be equal.
     */
    public static Function<BenchmarkId, String> namer(Collection<BenchmarkId> ids) {
        Map<String, List<BenchmarkId>> byName =
                ids.stream().distinct().collect(Collectors.groupingBy(BenchmarkId::shortName));
        return id -> {
            List<BenchmarkId> namesakes = byName.getOrDefault(id.shortName(), List.of());
            String name = namesakes.stream().allMatch(other -> other.benchmark.equals(id.benchmark))
                    ? id.shortName()
                    : id.benchmark.substring(0, id.classStart()) + id.shortName();
            return namesakes.stream().allMatch(other -> other.mode.equals(id.mode))
                    ? name
                    : name + " [" + id.mode + "]";
        };
    }

    private int classStart() {
        return benchmark.lastIndexOf('.', benchmark.lastIndexOf('.') - 1) + 1;
    }
}
