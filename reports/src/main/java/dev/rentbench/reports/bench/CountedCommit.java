package dev.rentbench.reports.bench;

import dev.rentbench.bench.regression.History;
import dev.rentbench.bench.regression.History.ChangePoint;
import dev.rentbench.bench.regression.Verdict;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A commit at which one kind of exact count moved. An edit to shared code moves the counts of hundreds of benchmarks at
 * once, so a report presents them as one finding.
 *
 * @param changes the benchmarks that moved, with the greatest slowdown first
 */
record CountedCommit(List<ChangePoint> changes) {
    /** Groups the change points of exact counts by their commit, oldest first. */
    static List<CountedCommit> of(History history) {
        return history.changePoints().stream()
                .filter(change -> change.series().id().isExact())
                .sorted(Comparator.comparingInt(change -> history.commits().indexOf(change.commit(0))))
                .collect(Collectors.groupingBy(
                        change -> List.of(change.commit(0), change.series().metric()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(changes -> new CountedCommit(changes.stream()
                        .sorted(Comparator.comparingDouble(
                                change -> -change.shift().slowdown()))
                        .toList()))
                .toList();
    }

    /** Returns the benchmark with the greatest slowdown, or the most improved one if none is slower. */
    ChangePoint mostMoved() {
        return changes.get(count(Verdict.SLOWER) > 0 ? 0 : changes.size() - 1);
    }

    long count(Verdict verdict) {
        return changes.stream().filter(change -> change.verdict() == verdict).count();
    }

    /**
     * Returns the parameters that all the moved benchmarks share, which hint at the code that the commit changed. A
     * parameter that every counted benchmark has would hint at nothing, and is left out.
     */
    String sharedParameters(List<History.Series> allCounted) {
        Map<String, String> shared = new TreeMap<>(changes.get(0).series().id().params());
        changes.forEach(change ->
                shared.entrySet().retainAll(change.series().id().params().entrySet()));
        return shared.entrySet().stream()
                .filter(parameter -> changes.size() > 1
                        && !allCounted.stream()
                                .allMatch(series ->
                                        series.id().params().entrySet().contains(parameter)))
                .map(parameter -> parameter.getKey() + "=" + parameter.getValue())
                .collect(Collectors.joining(" "));
    }
}
