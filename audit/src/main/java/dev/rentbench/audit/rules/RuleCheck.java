package dev.rentbench.audit.rules;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.AuditedMatch;
import dev.rentbench.core.Money;
import java.util.List;

/**
 * Tries a learner's declared rules in one match, since the proofs rest on them. It catches a declaration that is plainly
 * false. The testkit's contract checks one in depth.
 */
public final class RuleCheck {
    /** For the learner's rounding. */
    private static final int SPARE_PLAYS = 2;

    private RuleCheck() {}

    /** Whether it plays its baseline, and leaves a free action in time once that never wins and costs the most. */
    public static boolean holds(AuditedGame audited, RuledGame ruled) {
        long horizon = ruled.game().horizon();
        long baselinePeriods = ruled.common().baselinePeriods(ruled.game());
        long baselinePlays = ruled.common().baselinePlays();
        Laboratory laboratory = new Laboratory(audited);
        AuditedMatch match = laboratory.afterFreePeriods(
                baselinePeriods,
                0,
                Money.MAX_PRICE,
                ruled.market().type(ruled.market().size() - 1));
        List<Long> plays = match.checkpoint().plays();
        if (baselinePeriods <= horizon
                && !plays.subList(1, plays.size()).stream().allMatch(count -> count == baselinePlays)) {
            return false;
        }
        long later = laboratory.playsOnceLeft(match) - plays.get(1) - SPARE_PLAYS;
        double counted = (double) (later + (ruled.eliminates() ? baselinePlays : 0));
        return later <= 0
                || ((double) later / counted <= ruled.allocationRadius().at(counted)
                        && 0.5 * (double) later / counted
                                <= ruled.paymentRadius().at(counted));
    }
}
