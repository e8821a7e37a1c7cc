package dev.rentbench.audit;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.AuditedMatch;
import dev.rentbench.core.Story;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.experiments.results.AgentType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * One match of an attack against one type, with checkpoints for a logarithmic time axis and for a linear one.
 *
 * @param early spaced evenly in the logarithm of time, which shows the opening
 * @param whole spaced evenly in time, which shows the end
 */
public record AttackStory(AgentType type, Story early, Story whole, MatchResult result) {
    private static final int EARLY_PER_DECADE = 10;
    private static final int WHOLE_POINTS = 200;

    static AttackStory of(AuditedGame audited, Map<String, Object> attack, AgentType type) {
        long horizon = audited.game().horizon();
        Set<Long> early = IntStream.iterate(0, i -> i + 1)
                .mapToObj(i -> Math.round(StrictMath.pow(10, (double) i / EARLY_PER_DECADE)))
                .takeWhile(period -> period < horizon)
                .collect(Collectors.toCollection(HashSet::new));
        early.add(horizon);
        Set<Long> whole = LongStream.rangeClosed(1, WHOLE_POINTS)
                .mapToObj(i -> Math.max(1, horizon * i / WHOLE_POINTS))
                .collect(Collectors.toSet());
        AuditedMatch match = audited.start(attack, type.micros(), AuditedGame.FINAL_SEED);
        List<Story.Checkpoint> checkpoints = new ArrayList<>();
        for (long period : Stream.concat(early.stream(), whole.stream())
                .distinct()
                .sorted()
                .toList()) {
            match.play(period - match.played());
            checkpoints.add(match.checkpoint());
        }
        return new AttackStory(type, at(early, checkpoints), at(whole, checkpoints), match.finish());
    }

    private static Story at(Set<Long> periods, List<Story.Checkpoint> checkpoints) {
        return new Story(
                checkpoints.stream()
                        .filter(checkpoint -> periods.contains(checkpoint.period()))
                        .toList(),
                Map.of());
    }
}
