package dev.rentbench.audit.bounds;

import dev.rentbench.audit.rules.RuledGame;

/**
 * The most that one eliminating type's match can be worth to the principal on any menu of a box, over every order in which
 * the type may drop actions. Worth is a weighted payment less a weighted utility, on the paper's scale. Not thread-safe.
 */
final class TypeBound {
    private static final double HALF = 0.5;

    private final RuledGame ruled;
    private final int actions;
    private final double type;
    private final double paymentWeight;
    private final double utilityWeight;
    private final double baseline;
    private final RuledGame.Radius allocation;
    private final RuledGame.Radius payment;
    private final RuledGame.Radius lead;
    private final double widestAllocation;
    private final double widestPayment;

    /** The plays that the actions share, with those that action 0 is credited. */
    private final double plays;

    /** What two actions' shrinking radii can add to the tolerated lead, after one play. */
    private final double drift;

    /** The worth of the shrinking radii, and of the pass that the match ends in. */
    private final double remainder;

    // For each action: the range of its mean payoff at any time, the same under the lasting radii, and a play's worth.
    private final double[] highest;
    private final double[] lowest;
    private final double[] lastingHighest;
    private final double[] lastingLowest;
    private final double[] worth;

    // For each action dropped so far, and then for the survivors together: the range of its plays, and a play's worth.
    private final double[] fewest;
    private final double[] most;
    private final double[] value;

    TypeBound(RuledGame ruled, int rank, double utilityWeight) {
        this.ruled = ruled;
        this.utilityWeight = utilityWeight;
        actions = ruled.game().actions();
        type = ruled.type(rank);
        paymentWeight = ruled.market().probability(rank);
        baseline = ruled.baselinePlays();
        allocation = ruled.allocationRadius();
        payment = ruled.paymentRadius();
        lead = ruled.toleratedLead(rank);
        widestAllocation = allocation.at(baseline);
        widestPayment = payment.at(baseline);
        plays = ruled.horizon() - ruled.baselinePeriods() + actions * baseline;
        drift = 2 * ruled.payoffRadius(rank).shrinking();
        remainder = (paymentWeight * payment.shrinking() + utilityWeight * drift / 2)
                        * Math.sqrt((actions - 1) * ruled.horizon())
                + (paymentWeight + utilityWeight) * HALF * actions;
        highest = new double[actions];
        lowest = new double[actions];
        lastingHighest = new double[actions];
        lastingLowest = new double[actions];
        worth = new double[actions];
        fewest = new double[actions];
        most = new double[actions];
        value = new double[actions];
    }

    /** For each period. */
    double over(MenuBox box) {
        for (int action = 1; action < actions; action++) {
            highest[action] = highest(box, action, widestAllocation, widestPayment);
            lowest[action] = lowest(box, action, widestAllocation, widestPayment);
            lastingHighest[action] = highest(box, action, allocation.lasting(), payment.lasting());
            lastingLowest[action] = lowest(box, action, allocation.lasting(), payment.lasting());
            worth[action] = paymentWeight * Math.min(HALF, box.mostPayment(action) + payment.lasting())
                    - utilityWeight * lastingLowest[action];
        }
        return (best((1 << actions) - 1, 0, Double.NEGATIVE_INFINITY) + remainder) / ruled.horizon();
    }

    private double highest(MenuBox box, int action, double allocationRadius, double paymentRadius) {
        return type * Math.min(1, box.mostAllocation(action) + allocationRadius)
                - Math.max(0, box.leastPayment(action) - paymentRadius);
    }

    private double lowest(MenuBox box, int action, double allocationRadius, double paymentRadius) {
        return type * Math.max(0, box.leastAllocation(action) - allocationRadius)
                - Math.min(HALF, box.mostPayment(action) + paymentRadius);
    }

    /**
     * Either the active actions last to the end, or one of them is dropped next.
     *
     * @param toBeat an action that outlasts a dropped one was ahead of it, so it can exceed this
     */
    private double best(int active, int dropped, double toBeat) {
        double best = allCanExceed(active, toBeat) ? ending(active, dropped) : Double.NEGATIVE_INFINITY;
        for (int action = 0; action < actions; action++) {
            int rest = active & ~(1 << action);
            if (rest == active || rest == 0) {
                continue;
            }
            fewest[dropped] = Math.max(dropped == 0 ? baseline + 1 : fewest[dropped - 1], firstDrop(action, rest));
            most[dropped] = 1 + passesSurvived(action, rest);
            value[dropped] = worth[action];
            if (fewest[dropped] <= Math.min(plays, most[dropped])) {
                best = Math.max(best, best(rest, dropped + 1, Math.max(toBeat, lowest[action])));
            }
        }
        return best;
    }

    /** Every count starts at its least, and the plays left go to the greatest worth first. The trigger may leave some. */
    private double ending(int active, int dropped) {
        int survivors = Integer.bitCount(active);
        double passes = Double.POSITIVE_INFINITY;
        double total = 0;
        for (int action = 0; action < actions; action++) {
            if ((active >> action & 1) == 1) {
                passes = Math.min(passes, passesSurvived(action, active & ~(1 << action)));
                total += worth[action];
            }
        }
        double leastPasses = dropped == 0 ? baseline : fewest[dropped - 1];
        fewest[dropped] = survivors * leastPasses;
        most[dropped] = survivors * passes;
        value[dropped] = total / survivors;
        double left = plays;
        double sum = 0;
        for (int i = 0; i <= dropped; i++) {
            left -= fewest[i];
            sum += fewest[i] * value[i];
        }
        if (leastPasses > passes || left < 0) {
            return Double.NEGATIVE_INFINITY;
        }
        double outlasted = Math.min(passes, plays / (survivors + 1));
        for (int open = (2 << dropped) - 1; open != 0; ) {
            int i = greatestAt(value, open);
            open &= ~(1 << i);
            double extra = value[i] > 0
                    ? Math.max(0, Math.min(left, (i < dropped ? Math.min(most[i], outlasted) : most[i]) - fewest[i]))
                    : 0;
            left -= extra;
            sum += extra * value[i];
        }
        return sum;
    }

    /** The first pass after which one of these others can lead the action by enough; infinity if none ever can. */
    private double firstDrop(int action, int others) {
        double first = Double.POSITIVE_INFINITY;
        for (int other = 0; other < actions; other++) {
            if ((others >> other & 1) == 1) {
                // Either the widest radii, or the lasting ones and what the shrinking ones add. Action 0 has none.
                double helped = lead.shrinking() - (action == 0 || other == 0 ? drift / 2 : drift);
                first = Math.min(
                        first,
                        Math.max(
                                passesToLead(highest[other] - lowest[action], lead.shrinking()),
                                passesToLead(lastingHighest[other] - lastingLowest[action], helped)));
            }
        }
        return first;
    }

    /** The least n from the baseline on at which a lead exceeds the lasting part of what is tolerated, and so much over √n. */
    private double passesToLead(double ahead, double shrinking) {
        double gap = ahead - lead.lasting();
        if (gap >= shrinking / Math.sqrt(baseline)) {
            return baseline;
        }
        return gap > 0 ? square(shrinking / gap) : Double.POSITIVE_INFINITY;
    }

    /** The last pass that the action can survive beside these others. */
    private double passesSurvived(int action, int others) {
        double gap = others == 0 ? 0 : greatest(lastingLowest, others) - lastingHighest[action] - lead.lasting();
        return gap > 0 ? Math.max(baseline, square((lead.shrinking() + drift) / gap)) : Double.POSITIVE_INFINITY;
    }

    private boolean allCanExceed(int active, double level) {
        for (int action = 0; action < actions; action++) {
            if ((active >> action & 1) == 1 && highest[action] < level) {
                return false;
            }
        }
        return true;
    }

    private static double greatest(double[] values, int among) {
        return values[greatestAt(values, among)];
    }

    private static int greatestAt(double[] values, int among) {
        int best = Integer.numberOfTrailingZeros(among);
        for (int i = best + 1; i < values.length; i++) {
            best = (among >> i & 1) == 1 && values[i] > values[best] ? i : best;
        }
        return best;
    }

    private static double square(double x) {
        return x * x;
    }
}
