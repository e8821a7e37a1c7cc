package dev.rentbench.audit.guard;

import java.util.List;
import java.util.Optional;

/**
 * A planned attack, and what {@link PlanModel} predicts of it.
 *
 * @param baseline the offers of the actions from 1 up; any further actions are worthless
 * @param sales what to sell to each group of types, in the order in which {@code guard-limits} should try them
 * @param revenue the seller's revenue, as a mean over the whole match
 * @param rentKept the least share of its rent that a type keeps, or 1 if no type has a rent
 */
record Plan(List<BaselineOffer> baseline, List<Sale> sales, double revenue, double rentKept) {
    /**
     * What is sold to a group of types that the seller does not tell apart.
     *
     * @param limits the limits of the lowest type that should buy
     * @param probe the test that tells this group from the next one, if both keep the same actions
     * @param spend the payment to aim at
     * @param allocation the share of wins to give
     */
    record Sale(TypeLimits limits, Optional<Probe> probe, double spend, double allocation, Pacing pacing) {
        static Sale of(TypeLimits limits, double spend, double allocation, Pacing pacing) {
            return new Sale(limits, Optional.empty(), spend, allocation, pacing);
        }

        /** Returns the share of the periods after the baseline that open the sale with free wins. */
        double gift() {
            // Payments are at most 1/2, so collecting them takes at least this share of the periods.
            double paying = 2 * spend;
            return pacing.giftShare() * Math.max(0, Math.min(allocation, 1 - paying));
        }

        Sale withoutProbe() {
            return after(Optional.empty());
        }

        Sale after(Optional<Probe> test) {
            return new Sale(limits, test, spend, allocation, pacing);
        }
    }
}
