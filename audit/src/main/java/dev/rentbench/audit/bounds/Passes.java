package dev.rentbench.audit.bounds;

import dev.rentbench.audit.rules.RuledGame;

/**
 * A range of an eliminating learner's passes, and how far the principal can have moved an action's means by the end of
 * any pass in the range. Two things limit the movement. The trigger keeps each mean within a radius of its baseline
 * value. And a mean includes the baseline's plays, so only the plays since then can move it. Pass n is the one after
 * which each active action has had n plays. Money is on the paper's scale.
 */
final class Passes {
    private final double first;
    private final double last;
    private final double type;
    private final double allocationRadius;
    private final double paymentRadius;
    private final double leastLead;

    /** The least share of an action's plays that belong to the baseline. */
    private final double settled;

    Passes(TypeRules rules, double first, double last) {
        this.first = first;
        this.last = last;
        type = rules.type();
        allocationRadius = rules.allocation().at(first);
        paymentRadius = rules.payment().at(first);
        leastLead = rules.lead().at(last);
        settled = rules.baseline() / last;
    }

    /** The rules that an eliminating learner follows for one type. */
    record TypeRules(
            double type,
            double baseline,
            RuledGame.Radius allocation,
            RuledGame.Radius payment,
            RuledGame.Radius lead) {
        static TypeRules of(RuledGame ruled, int rank) {
            return new TypeRules(
                    ruled.type(rank),
                    ruled.baselinePlays(),
                    ruled.allocationRadius(),
                    ruled.paymentRadius(),
                    ruled.toleratedLead(rank));
        }
    }

    double first() {
        return first;
    }

    double last() {
        return last;
    }

    /** Returns the least lead in mean payoff that makes the learner drop an action in one of these passes. */
    double leastLead() {
        return leastLead;
    }

    /** Returns the part of a region from which an action's mean payoff can be {@code level} or more. */
    Region reaching(Region region, double level) {
        double byRadius = level - type * allocationRadius;
        double byWinning = level - type * (1 - settled);
        return region.where(type, -1, byRadius - paymentRadius)
                .where(type, -settled, byRadius)
                .where(type * settled, -1, byWinning - paymentRadius)
                .where(type * settled, -settled, byWinning);
    }

    /** Returns a lower bound on the mean payoff of any action in a region. */
    double lowestPayoff(Region region) {
        double lost = type * allocationRadius;
        double charged = (1 - settled) * Proof.MAX_PAYMENT;
        return Math.max(
                Math.max(region.least(type, -1) - lost - paymentRadius, region.least(type, -settled) - lost - charged),
                Math.max(
                        region.least(type * settled, -1) - paymentRadius,
                        region.least(type * settled, -settled) - charged));
    }
}
