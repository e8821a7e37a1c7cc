package dev.rentbench.audit.guard;

import dev.rentbench.core.Market;
import java.util.List;
import java.util.Optional;

/**
 * Types that the seller does not tell apart, and so must sell to on the same terms. Those terms stay within the
 * accounts of all the types that should buy. The lowest types are left out if their low caps would cost more than they
 * pay.
 *
 * @param buyers the types that should buy, the lowest first
 * @param probability the total probability of those types
 * @param lowestProbability the probability of the lowest of them, which has the least surplus and so may pay less
 * @param mostSpend the payment to aim at in order to collect most
 * @param probe the test that tells this group from the next one, if both keep the same actions
 */
record Group(
        List<TypeLimits> buyers,
        double probability,
        double lowestProbability,
        double mostSpend,
        Optional<Probe> probe) {
    /**
     * Wins are withheld only as long as the lowest buyer's surplus on a win stays this many times the learner's {@link
     * Demand#shortfall}. With less, it would opt out before it had paid.
     */
    private static final double LEAST_SURPLUS = 2;

    static Group of(List<TypeLimits> types, Optional<Probe> probe, Market market, Demand demand) {
        Group best = new Group(types, 0, 0, 0, probe);
        double probability = 0;
        double spend = Double.POSITIVE_INFINITY;
        for (int lowest = types.size() - 1; lowest >= 0; lowest--) {
            double added = market.probability(types.get(lowest).rank());
            probability += added;
            spend = Math.min(spend, demand.bestAim(types.get(lowest)));
            Group wider = new Group(types.subList(lowest, types.size()), probability, added, spend, probe);
            best = wider.revenue(spend, demand) >= best.revenue(best.mostSpend, demand) ? wider : best;
        }
        return best;
    }

    /** Returns this group's part of the seller's expected revenue, when the seller aims at this payment. */
    double revenue(double spend, Demand demand) {
        double lowestPays = demand.collected(buyers.get(0).value(), spend);
        double othersPay = buyers.size() > 1 ? demand.collected(buyers.get(1).value(), spend) : 0;
        return lowestProbability * lowestPays + (probability - lowestProbability) * othersPay;
    }

    /** Returns the least share of wins with which every buyer pays this much. */
    double allocation(double spend, Demand demand) {
        double dearestWin = buyers.get(0).value() - LEAST_SURPLUS * demand.shortfall();
        double allocation = spend <= 0 ? 0 : spend >= dearestWin ? 1 : spend / dearestWin;
        for (TypeLimits buyer : buyers) {
            allocation = Math.max(allocation, buyer.leastAllocation(spend));
        }
        return Math.min(1, allocation);
    }
}
