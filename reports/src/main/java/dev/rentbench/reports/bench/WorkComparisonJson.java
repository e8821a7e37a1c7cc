package dev.rentbench.reports.bench;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rentbench.bench.counting.Counts;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.work.PlayDifference;
import dev.rentbench.bench.work.WorkChange;
import dev.rentbench.bench.work.WorkComparison;
import java.util.List;
import java.util.OptionalLong;

/** The JSON that {@code bench --work --against} prints. */
record WorkComparisonJson(
        List<Case> cases,
        double threshold,
        List<String> editedMethods,
        List<String> warnings,
        List<String> playDifferences,
        boolean failed) {
    record Case(
            @JsonProperty("case") String name,
            OptionalLong before,
            OptionalLong after,
            double ratio,
            Verdict verdict,
            String note,
            List<Method> methods) {}

    record Method(String method, long before, long after, Counts countsBefore, Counts countsAfter) {}

    static WorkComparisonJson of(WorkComparison comparison, List<String> warnings, boolean failed) {
        return new WorkComparisonJson(
                comparison.changes().stream().map(WorkComparisonJson::of).toList(),
                comparison.threshold(),
                List.copyOf(comparison.edited()),
                warnings,
                comparison.playDifferences().stream()
                        .map(PlayDifference::sentence)
                        .toList(),
                failed);
    }

    private static Case of(WorkChange change) {
        List<Method> methods = change.methods().stream()
                .map(method -> new Method(
                        method.name(), method.before().work(), method.after().work(), method.before(), method.after()))
                .toList();
        return new Case(
                change.name(),
                known(change.before()),
                known(change.after()),
                change.ratio(),
                change.verdict(),
                change.note(),
                methods);
    }

    private static OptionalLong known(long work) {
        return work == 0 ? OptionalLong.empty() : OptionalLong.of(work);
    }
}
