package dev.rentbench.bench.counting;

import java.util.Map;

/**
 * How a case was played, and the work that it took.
 *
 * @param finished false if the match was stopped because it was too long, in which case its counts are lower limits
 * @param failure the error with which the match ended, or an empty string
 * @param outcome the match's totals by name; empty unless it finished without an error
 * @param methods the counts of each method that ran, by {@code Class.method}
 */
public record CaseResult(boolean finished, String failure, Map<String, String> outcome, Map<String, Counts> methods) {
    public Counts total() {
        return methods.values().stream().reduce(Counts.NONE, Counts::plus);
    }

    /** Returns whether the match reached its horizon, so that its counts can be compared with another build's. */
    public boolean complete() {
        return finished && failure.isEmpty();
    }
}
