package dev.rentbench.bench.work;

import dev.rentbench.bench.counting.CaseResult;
import dev.rentbench.bench.counting.WorkCase;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A case that two builds played differently from the same seeds. That is a regression, however fast the newer build is.
 *
 * @param name the case's name
 * @param detail what differs, as a clause
 */
public record PlayDifference(String name, String detail) {
    private static final int MOST_LISTED = 8;

    /** Returns the differences in the cases that the older build played, and then any new cases that fail. */
    public static List<PlayDifference> between(WorkRun before, WorkRun after) {
        List<PlayDifference> differences = new ArrayList<>();
        before.played().forEach((name, older) -> {
            if (after.played().containsKey(name) || !after.available().contains(name)) {
                detail(older, after.played().get(name))
                        .ifPresent(detail -> differences.add(new PlayDifference(name, detail)));
            }
        });
        after.played().forEach((name, newer) -> {
            if (!before.available().contains(name) && !newer.failure().isEmpty()) {
                differences.add(new PlayDifference(name, "this new case fails with " + newer.failure()));
            }
        });
        return differences;
    }

    /**
     * Returns a few sentences that stand for all the differences. One fault usually shows in many cases, so each
     * learner and engine gets one sentence, about its longest match that differs.
     */
    public static List<String> summary(List<PlayDifference> differences) {
        Map<List<String>, PlayDifference> longest = new LinkedHashMap<>();
        for (PlayDifference difference : differences) {
            longest.merge(
                    difference
                            .match()
                            .map(match -> List.of(match.learner(), match.engine()))
                            .orElse(List.of()),
                    difference,
                    (kept, other) -> other.periods() > kept.periods() ? other : kept);
        }
        List<String> sentences = new ArrayList<>(longest.values().stream()
                .limit(MOST_LISTED)
                .map(PlayDifference::sentence)
                .toList());
        int others = differences.size() - sentences.size();
        if (others > 0) {
            sentences.add(Figures.count(others, "more case plays", "more cases play") + " differently.");
        }
        return sentences;
    }

    public String sentence() {
        return match().map(match -> "%s against %s plays differently on the %s engine: at type %s, K = %s and T = %s, "
                                .formatted(
                                        match.learner(),
                                        match.principal(),
                                        match.engine(),
                                        match.type(),
                                        match.actions(),
                                        match.horizon()))
                        .orElse("The run command gives other results: ")
                + detail + ".";
    }

    private Optional<WorkCase> match() {
        return name.equals(RunCommandCheck.NAME) ? Optional.empty() : Optional.of(WorkCase.named(name));
    }

    private long periods() {
        return match().map(WorkCase::periods).orElse(0L);
    }

    private static Optional<String> detail(CaseResult before, @Nullable CaseResult after) {
        if (!before.complete()) {
            return Optional.empty();
        }
        if (after == null) {
            return Optional.of("that engine no longer plays them");
        }
        if (!after.failure().isEmpty()) {
            return Optional.of("it now fails with " + after.failure());
        }
        if (!after.finished()) {
            return Optional.of("the match no longer finishes");
        }
        return before.outcome().entrySet().stream()
                .filter(total -> !total.getValue().equals(after.outcome().get(total.getKey())))
                .findFirst()
                .map(total -> total.getKey() + " was " + total.getValue() + " and is "
                        + after.outcome().getOrDefault(total.getKey(), "missing"));
    }
}
