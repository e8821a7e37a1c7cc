package dev.rentbench.audit.guard;

import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.util.ArrayList;
import java.util.List;

/** A guard's rule, and the market in which it is attacked. */
record GuardedGame(GuardRule rule, Market market) {
    /** Returns the number of periods after the baseline, or 1 if there are none, so that means over them exist. */
    double length() {
        return (double) Math.max(1, rule.game().horizon() - rule.baselinePeriods());
    }

    int sellingActions() {
        return rule.game().actions() - 1;
    }

    double value(int rank) {
        return (double) market.type(rank) / Money.UNIT;
    }

    /** Returns a baseline whose one real offer always wins, and costs this share of a type's value. */
    List<BaselineOffer> postedPrice(int rank, double share) {
        long plays = rule.baselinePlays();
        return List.of(new BaselineOffer(plays, plays, (long) (share * (double) market.type(rank))));
    }

    /**
     * Returns the limits that a type's guard sets after this baseline. The offers are those of the actions from 1 up,
     * and any further actions are {@linkplain BaselineOffer#worthless worthless}.
     */
    TypeLimits limits(List<BaselineOffer> baseline, int rank) {
        List<GuardRule.Observed> observed = new ArrayList<>(baseline.size());
        baseline.forEach(offer -> observed.add(offer.observed(market.type(rank))));
        GuardRule.Limits limits = rule.limits(value(rank), observed);
        List<Integer> kept = limits.kept().subList(1, limits.kept().size());
        return new TypeLimits(
                rank,
                value(rank),
                limits.cap(),
                limits.floor(),
                kept,
                rule.allowance() / length(),
                rule.utilityAllowance(kept.size()) / length());
    }

    /** Returns the total that every type pays during this baseline. */
    double baselineRevenue(List<BaselineOffer> baseline) {
        return baselineLoss(baseline, 0);
    }

    /** Returns a type's total utility during this baseline. */
    double baselineUtility(List<BaselineOffer> baseline, int rank) {
        return -baselineLoss(baseline, market.type(rank));
    }

    private double baselineLoss(List<BaselineOffer> baseline, long type) {
        long plays = rule.baselinePlays();
        double loss = (sellingActions() - baseline.size())
                * BaselineOffer.worthless(plays).payment();
        for (BaselineOffer offer : baseline) {
            loss -= offer.payoff(type);
        }
        return loss * (double) plays;
    }
}
