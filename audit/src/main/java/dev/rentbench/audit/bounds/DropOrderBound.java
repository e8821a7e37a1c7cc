package dev.rentbench.audit.bounds;

import dev.rentbench.audit.rules.RuledGame;

/**
 * An upper bound on what the principal can get from one type, over all the baseline menus in a box, if the learner
 * eliminates actions. It tries every order in which the learner might drop them. The bounded quantity, called worth, is
 * the type's payment times its probability, less its utility times a given weight. Money is on the paper's scale. Not
 * thread-safe.
 */
final class DropOrderBound {
    /** The highest price, on the paper's scale. */
    private static final double MAX_PAYMENT = 0.5;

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

    /**
     * The total plays of all the actions. If the baseline skips action 0, this includes the baseline plays that action
     * 0 is counted as having had.
     */
    private final double plays;

    /**
     * The shrinking part of the trigger's radius lets the principal move two actions' mean payoffs apart by this much
     * divided by √n, after n plays of each.
     */
    private final double drift;

    /**
     * Worth that is added to every bound: what the shrinking part of the trigger's radius allows over the whole match,
     * and one unfinished pass over the actions at its end.
     */
    private final double remainder;

    // Indexed by action: the range that its mean payoff can take at any time, the narrower range that only the constant
    // part of the trigger's radius allows, and the most that one play of it is worth.
    private final double[] highest;
    private final double[] lowest;
    private final double[] lastingHighest;
    private final double[] lastingLowest;
    private final double[] worth;

    // Indexed by the order in which actions are dropped, with one last entry for all the surviving actions together:
    // the fewest and the most plays that they can get, and the worth of one play.
    private final double[] fewest;
    private final double[] most;
    private final double[] value;

    DropOrderBound(RuledGame ruled, int rank, double utilityWeight) {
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
                + (paymentWeight + utilityWeight) * MAX_PAYMENT * actions;
        highest = new double[actions];
        lowest = new double[actions];
        lastingHighest = new double[actions];
        lastingLowest = new double[actions];
        worth = new double[actions];
        fewest = new double[actions];
        most = new double[actions];
        value = new double[actions];
    }

    /**
     * Returns an upper bound on this buyer type's worth to the seller per period, over all menus in the box. Worth is
     * the type's payment times {@code paymentWeight}, less its utility times {@code utilityWeight}.
     */
    double over(MenuBox box) {
        for (int action = 1; action < actions; action++) {
            highest[action] = highest(box, action, widestAllocation, widestPayment);
            lowest[action] = lowest(box, action, widestAllocation, widestPayment);
            lastingHighest[action] = highest(box, action, allocation.lasting(), payment.lasting());
            lastingLowest[action] = lowest(box, action, allocation.lasting(), payment.lasting());
            worth[action] = paymentWeight * Math.min(MAX_PAYMENT, box.mostPayment(action) + payment.lasting())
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
                - Math.min(MAX_PAYMENT, box.mostPayment(action) + paymentRadius);
    }

    /**
     * Returns the greatest total worth to the seller (weighted payments less weighted utility) over all the ways in
     * which the match can continue: either the active actions all last to the end, or the learner drops one of them
     * next.
     *
     * @param active the actions not yet dropped, as a bit set
     * @param dropped how many actions have been dropped
     * @param toBeat a mean payoff that every surviving action must be able to reach, because a survivor was ahead of
     *     each dropped action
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

    /**
     * Returns the greatest total worth to the seller if the learner drops none of the active actions, or −∞ if it must
     * drop one. Each action first gets its fewest possible plays, and the remaining plays go to the actions that are
     * worth most. Further plays of negative worth are left out, since the seller could make the learner opt out for
     * good instead.
     */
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

    /**
     * Returns the earliest pass (one play of each remaining action) after which one of {@code others}, a bit set, can
     * lead {@code action} in mean payoff by enough for the learner to drop it. It is infinite if none ever can.
     */
    private double firstDrop(int action, int others) {
        double first = Double.POSITIVE_INFINITY;
        for (int other = 0; other < actions; other++) {
            if ((others >> other & 1) == 1) {
                // After n plays, the seller can have moved a mean by up to lasting + shrinking / √n without making the
                // learner quit. That gives two lower limits on the pass, and the later one counts. The first takes that
                // radius at its widest. The second takes only its lasting part, and subtracts the shrinking parts from
                // the lead that is needed. Action 0's payoff cannot move, so a pair that includes it subtracts half as
                // much.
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

    /**
     * Returns the fewest plays n of each action at which a lead of {@code ahead} in mean payoff makes the learner drop
     * the trailing action. The lead must reach {@code lead.lasting()} plus {@code shrinking}/√n. The result is at least
     * {@code baseline}, the plays before which no action is dropped.
     */
    private double passesToLead(double ahead, double shrinking) {
        double gap = ahead - lead.lasting();
        if (gap >= shrinking / Math.sqrt(baseline)) {
            return baseline;
        }
        return gap > 0 ? square(shrinking / gap) : Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the most passes (one play of each remaining action) before the learner must drop {@code action}, while
     * the actions in the bit set {@code others} remain. It is infinite if none of them is sure to be far enough ahead
     * in mean payoff.
     */
    private double passesSurvived(int action, int others) {
        double leader = others == 0 ? Double.NEGATIVE_INFINITY : lastingLowest[greatestAt(lastingLowest, others)];
        double gap = leader - lastingHighest[action] - lead.lasting();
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

    /** Returns the index of the greatest value, among the indices in a bit set. */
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
