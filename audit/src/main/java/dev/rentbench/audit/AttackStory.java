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
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One match of an attack against one type, recorded at checkpoints so that a report can chart it over time.
 *
 * @param early checkpoints spaced evenly in the logarithm of time, which show the opening of the match
 * @param whole checkpoints spaced evenly in time, which show the end of the match
 */
public record AttackStory(AgentType type, Story early, Story whole, MatchResult result) {
    private static final int EARLY_PER_DECADE = 10;
    private static final int WHOLE_POINTS = 200;

    /**
     * Plays and records one match of the attack. It uses the same seed as the first of the matches from which the
     * audit's reported figures come.
     */
    static AttackStory of(AuditedGame audited, Map<String, Object> attack, AgentType type, long seed) {
        long horizon = audited.game().horizon();
        Set<Long> early = IntStream.iterate(0, i -> i + 1)
                .mapToObj(i -> Math.round(StrictMath.pow(10, (double) i / EARLY_PER_DECADE)))
                .takeWhile(period -> period < horizon)
                .collect(Collectors.toCollection(HashSet::new));
        early.add(horizon);
        Set<Long> whole = LongStream.rangeClosed(1, WHOLE_POINTS)
                .mapToObj(i -> Math.max(1, horizon * i / WHOLE_POINTS))
                .collect(Collectors.toSet());
        AuditedMatch match = audited.start(attack, type.micros(), seed);
        List<Story.Checkpoint> checkpoints = new ArrayList<>();
        SortedSet<Long> periods = new TreeSet<>(early);
        periods.addAll(whole);
        for (long period : periods) {
            match.play(period - match.played());
            checkpoints.add(match.checkpoint());
        }
        return new AttackStory(type, at(early, checkpoints), at(whole, checkpoints), match.finish());
    }

    private static Story at(Set<Long> periods, List<Story.Checkpoint> checkpoints) {
        List<Story.Checkpoint> chosen = checkpoints.stream()
                .filter(each -> periods.contains(each.period()))
                .toList();
        return new Story(chosen, Map.of());
    }
}
