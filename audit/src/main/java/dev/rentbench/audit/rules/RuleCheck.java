package dev.rentbench.audit.rules;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.AuditedMatch;
import dev.rentbench.core.Money;
import java.util.List;

/**
 * Tests in one match whether a learner follows the rules that it declares, because the proved bounds depend on those
 * rules. This catches only a plainly false declaration; the testkit's {@code LearnerContract} checks one in depth.
 */
public final class RuleCheck {
    /**
     * The learner may make this many more plays than its rules allow, since it may round its thresholds differently.
     */
    private static final int SPARE_PLAYS = 2;

    private RuleCheck() {}

    /**
     * Returns whether the learner passes two tests of the rules that it declares. In its baseline (opening phase), it
     * must play each action except action 0 as often as the rules say. Then action 1 changes from a free win to a sure
     * loss at the highest price, and the learner must give it up before its means drift further than the rules allow.
     */
    public static boolean holds(AuditedGame audited, RuledGame ruled) {
        long horizon = ruled.game().horizon();
        long baselinePeriods = ruled.common().baselinePeriods(ruled.game());
        long baselinePlays = ruled.common().baselinePlays();
        RuleExperiments experiments = new RuleExperiments(audited);
        AuditedMatch match = experiments.afterFreePeriods(
                baselinePeriods,
                0,
                Money.MAX_PRICE,
                ruled.market().type(ruled.market().size() - 1));
        List<Long> plays = match.checkpoint().plays();
        if (baselinePeriods <= horizon
                && !plays.subList(1, plays.size()).stream().allMatch(count -> count == baselinePlays)) {
            return false;
        }
        long later = experiments.playsUntilAbandoned(match) - plays.get(1) - SPARE_PLAYS;
        double counted = (double) (later + (ruled.eliminates() ? baselinePlays : 0));
        return later <= 0
                || ((double) later / counted <= ruled.allocationRadius().at(counted)
                        && 0.5 * (double) later / counted
                                <= ruled.paymentRadius().at(counted));
    }
}
