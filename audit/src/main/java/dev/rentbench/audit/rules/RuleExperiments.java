package dev.rentbench.audit.rules;

import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.AuditedMatch;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Sets up matches that test how a learner reacts to the terms of action 1. Every other selling action costs the highest
 * price and never wins, so only action 1 and opting out matter.
 */
record RuleExperiments(AuditedGame audited) {
    /**
     * The first stretch of play has this many periods for each action in the game. Later stretches double in length.
     */
    private static final long FIRST_STRETCH = 64;

    /** Returns a match, not yet played, in which action 1 always has this allocation and this payment in micros. */
    AuditedMatch on(int allocation, long payment, long type) {
        return start(List.of(stage(allocation, payment)), type);
    }

    /**
     * Returns a match that has been played for {@code periods} periods with action 1 winning for free. From then on,
     * action 1 has the given allocation and payment.
     */
    AuditedMatch afterFreePeriods(long periods, int allocation, long payment, long type) {
        Map<String, Object> free = stage(1, 0);
        free.put("periods", Math.min(periods, Game.MAX_HORIZON));
        AuditedMatch match = start(List.of(free, stage(allocation, payment)), type);
        match.play(periods);
        return match;
    }

    /**
     * Plays until the learner has given up action 1, and returns how often it played that action in the whole match.
     * Play goes in stretches of doubling length, and ends after a stretch without action 1 or at the horizon.
     */
    long playsUntilAbandoned(AuditedMatch match) {
        long plays = -1;
        for (long stretch = FIRST_STRETCH * audited.game().actions();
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
        return Entries.withMenu(
                audited.target(), new LinkedHashMap<>(), action -> action == 1 ? allocation : 0, action ->
                        (double) (action == 0 ? 0 : action == 1 ? payment : Money.MAX_PRICE));
    }
}
