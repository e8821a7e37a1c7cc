package dev.rentbench.bench.work;

import dev.rentbench.bench.counting.CaseResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What one build did in the selected cases.
 *
 * @param played the result of each selected case, by name
 * @param available the names of all the cases that the build can play
 * @param warnings sentences about learners and principals that are in no case
 * @param digests a hash of each method's instructions, by {@code Class.method}
 */
public record WorkRun(
        Map<String, CaseResult> played, List<String> available, List<String> warnings, Map<String, Integer> digests) {
    /** Creates a run in which nothing is known about the methods' code. */
    public WorkRun(Map<String, CaseResult> played, List<String> available, List<String> warnings) {
        this(played, available, warnings, Map.of());
    }

    /** Returns the cases whose work was counted, which leaves out the check of the {@code run} command. */
    public Map<String, CaseResult> counted() {
        Map<String, CaseResult> counted = new LinkedHashMap<>(played);
        counted.remove(RunCommandCheck.NAME);
        return counted;
    }

    /** Returns a sentence for each case that could not be compared, because this build is the older one and failed. */
    public List<String> failuresAsOlder() {
        return failures().stream()
                .map(failure -> "not compared: in the older revision, " + failure)
                .toList();
    }

    /** Returns a sentence for each case that ended with an error. */
    public List<String> failures() {
        return played.entrySet().stream()
                .filter(entry -> !entry.getValue().failure().isEmpty())
                .map(entry -> entry.getKey() + " failed: " + entry.getValue().failure())
                .toList();
    }
}
