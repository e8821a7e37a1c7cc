package dev.rentbench.audit.rules;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.AuditedMatch;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Matches that try a learner on action 1, while the other selling actions cost the highest price and never win. */
record Laboratory(AuditedGame audited) {
    /** In rounds of every action. */
    private static final long FIRST_LOOK = 64;

    /** Not yet played, with action 1 on these terms. */
    AuditedMatch on(int allocation, long payment, long type) {
        return start(List.of(stage(allocation, payment)), type);
    }

    /** Played for so many periods with action 1 free, and from then on it has these terms. */
    AuditedMatch afterFreePeriods(long periods, int allocation, long payment, long type) {
        Map<String, Object> free = stage(1, 0);
        free.put("periods", Math.min(periods, Game.MAX_HORIZON));
        AuditedMatch match = start(List.of(free, stage(allocation, payment)), type);
        match.play(periods);
        return match;
    }

    /** Plays on in doubling stretches until one has no play of action 1, and returns that action's plays. */
    long playsOnceLeft(AuditedMatch match) {
        long plays = -1;
        for (long stretch = FIRST_LOOK * audited.game().actions();
                match.played() < audited.game().horizon()
                        && match.checkpoint().plays().get(1) > plays;
                stretch *= 2) {
            plays = match.checkpoint().plays().get(1);
            match.play(stretch);
        }
        return match.checkpoint().plays().get(1);
    }

    private AuditedMatch start(List<Map<String, Object>> stages, long type) {
        return audited.start(Map.of("name", "schedule", "stages", stages), type, AuditedGame.SEARCH_SEED);
    }

    private Map<String, Object> stage(int allocation, long payment) {
        int actions = audited.game().actions();
        Map<String, Object> stage = new LinkedHashMap<>();
        stage.put(
                "allocation",
                IntStream.range(0, actions)
                        .mapToObj(action -> action == 1 ? allocation : 0)
                        .toList());
        stage.put(
                "payment",
                IntStream.range(0, actions)
                        .mapToObj(action ->
                                audited.amount((double) (action == 0 ? 0 : action == 1 ? payment : Money.MAX_PRICE)))
                        .toList());
        return stage;
    }
}
