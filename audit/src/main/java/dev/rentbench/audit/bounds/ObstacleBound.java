package dev.rentbench.audit.bounds;

import static dev.rentbench.audit.bounds.Proof.MAX_PAYMENT;

import dev.rentbench.audit.rules.RuledGame;
import java.util.ArrayList;
import java.util.List;

/**
 * An upper bound on what the principal can get from one type of an eliminating learner, over the baseline menus in one
 * box of a {@link PayoffSearch}. The bounded quantity, called worth, is the type's payment times its probability, less
 * its utility times a given weight.
 *
 * <p>The principal would like the learner to keep only expensive actions, but an <em>obstacle</em> is in the way:
 * action 0, or the action that was best in the baseline. The bound follows the obstacle, the <em>leader</em> that is
 * ahead when the obstacle is dropped, and the <em>successor</em> that is ahead when the leader is dropped. It bounds
 * all the other actions together, so its cost does not depend on their number. Money is on the paper's scale. Not
 * thread-safe.
 */
final class ObstacleBound {
    /** The distance between checked passes grows by this factor from one to the next. */
    private static final double CHECK_GROWTH = 1.15;

    /** Counts are spaced evenly up to about this share of the baseline's plays after it, and geometrically beyond. */
    private static final double EVEN_SHARE = 0.01;

    // The search over the counts of the obstacle and the leader may do MOST_WORK. It also stops when it knows both
    // counts to within the share COUNT_PRECISION, and it tests whether it is near enough after each ROUND_WORK.
    private static final int MOST_WORK = 300;
    private static final int ROUND_WORK = 8;
    private static final double COUNT_PRECISION = 0.01;

    /**
     * A wide range for the best payoff makes the bound loose anyway. So the search over counts is near enough when it
     * could gain no more than this share of that range in each period.
     */
    private static final double NEAR_ENOUGH = 0.5;

    /** About this many checks cost as much as bounding one range of counts. */
    private static final int CHECKS_PER_WORK = 8;

    /** The top price is lowered by this much, so that rounding cannot put it above a region that holds it. */
    private static final double SLACK = 1e-9;

    /**
     * All that the bound needs to know about a box.
     *
     * @param least a lower limit on this type's best payoff on the baseline menu
     * @param most an upper limit on that payoff
     * @param nextMost an upper limit on the next higher type's best payoff, which is ignored for the highest type
     * @param leastPrice a lower limit on the top price, which {@link PayoffSearch} defines
     * @param mostPrice an upper limit on the top price
     */
    record Limits(double least, double most, double nextMost, double leastPrice, double mostPrice) {}

    /**
     * One way to allow for the movement of an action's final means. Each play's worth is computed as if the means could
     * move by these radii, and {@code remainder} is added to the total for whatever that leaves out.
     */
    private record Drift(double allocation, double payment, double remainder) {}

    private final RuledGame ruled;
    private final int rank;
    private final Passes.TypeRules rules;
    private final double baseline;
    private final double utilityWeight;

    /** What one more unit of payment is worth: it is revenue, and it also lowers the type's utility. */
    private final double paymentWeight;

    /**
     * The total plays of all the actions. If the baseline skips action 0, this includes the baseline plays that action
     * 0 is counted as having had.
     */
    private final double plays;

    /** Takes the lasting part of the trigger's radii for each play, and adds the shrinking part once for the match. */
    private final Drift lasting;

    /** Takes the trigger's radii at their widest, which is tighter if payments reach the highest price anyway. */
    private final Drift widest;

    /** The passes at which the bound checks that an action has not fallen too far behind the obstacle. */
    private final List<Passes> checks = new ArrayList<>();

    /** Counts are searched on the scale ln(1 + (plays since the baseline) / countUnit). */
    private final double countUnit;

    private final Knapsack knapsack;
    private long work;

    ObstacleBound(RuledGame ruled, int rank, double utilityWeight) {
        this.ruled = ruled;
        this.rank = rank;
        this.utilityWeight = utilityWeight;
        int actions = ruled.game().actions();
        rules = Passes.TypeRules.of(ruled, rank);
        baseline = ruled.baselinePlays();
        paymentWeight = ruled.market().probability(rank) + utilityWeight;
        plays = ruled.horizon() - ruled.baselinePeriods() + actions * baseline;
        double shrinking = paymentWeight * rules.payment().shrinking()
                + utilityWeight * rules.type() * rules.allocation().shrinking();
        // The trigger or the end of the match may cut one last pass short.
        double lastPass = paymentWeight * MAX_PAYMENT * actions;
        lasting = new Drift(
                rules.allocation().lasting(),
                rules.payment().lasting(),
                lastPass + shrinking * Math.sqrt((actions - 1) * ruled.horizon()));
        widest = new Drift(rules.allocation().at(baseline), rules.payment().at(baseline), lastPass);
        countUnit = Math.max(1, EVEN_SHARE * baseline);
        double later = 1;
        do {
            checks.add(new Passes(rules, baseline + later, baseline + later));
            later = Math.ceil(CHECK_GROWTH * (later + countUnit) - countUnit);
        } while (baseline + later < plays);
        knapsack = new Knapsack(actions, plays, baseline, paymentWeight * MAX_PAYMENT);
    }

    /** Returns the work done so far. Bounding one range of counts is one unit. */
    long work() {
        return work;
    }

    /** Returns an upper bound on this type's worth per period, or −∞ if no menu fits the limits. */
    double over(Limits limits) {
        boolean isHighest = rank + 1 == ruled.market().size();
        Region menu = Region.ALL_TERMS.where(-rules.type(), 1, -limits.most());
        // The highest type may have actions above the top price. But they are not its best, and it drops them in the
        // first pass, so the bound never asks about their terms.
        menu = isHighest
                ? menu.where(0, -1, -limits.mostPrice())
                : menu.where(-ruled.type(rank + 1), 1, -limits.nextMost());
        Region best = menu.where(rules.type(), -1, limits.least());
        if (best.isEmpty()) {
            return Double.NEGATIVE_INFINITY;
        }
        // Whichever obstacle is followed, an action survives the first pass only if it is close to the best one.
        Passes first = checks.get(0);
        Region close = first.reaching(menu, first.lowestPayoff(best) - first.leastLead());
        Region topPriced =
                (isHighest ? close : menu).where(0, 1, limits.leastPrice()).where(0, -1, -limits.mostPrice());
        if (topPriced.isEmpty()) {
            return Double.NEGATIVE_INFINITY;
        }
        double tolerance = NEAR_ENOUGH * (limits.most() - limits.least()) * paymentWeight * ruled.horizon();
        boolean reachesHighestPrice = close.greatest(0, 1) + lasting.payment() >= MAX_PAYMENT;
        // Every choice of drift and obstacle gives a valid bound, so only the promising ones are tried.
        double total = Double.POSITIVE_INFINITY;
        for (Drift drift :
                reachesHighestPrice && !widest.equals(lasting) ? List.of(lasting, widest) : List.of(lasting)) {
            if (limits.least() <= ruled.payoffRadius(rank).at(baseline) + first.leastLead()) {
                total = Math.min(total, new Obstacle(true, drift, best, close, topPriced).bound(tolerance));
            }
            if (limits.least() > 0) {
                total = Math.min(total, new Obstacle(false, drift, best, close, topPriced).bound(tolerance));
            }
        }
        return total / ruled.horizon();
    }

    /** Returns the passes that one side of a box of counts stands for, from the pass {@code earliest} on. */
    private Passes passes(Box counts, int side, double earliest) {
        return new Passes(
                rules,
                Math.max(earliest, baseline + Math.floor(countUnit * StrictMath.expm1(counts.least(side)))),
                baseline + Math.ceil(countUnit * StrictMath.expm1(counts.most(side))));
    }

    /** The bound that comes from following one obstacle. */
    private final class Obstacle {
        private final boolean isActionZero;
        private final Drift drift;
        private final Region best;
        private final double obstacleWorth;

        // For each check, the terms of an action that survives it and all earlier checks while the obstacle is active,
        // and the worth of such an action's plays.
        private final Region[] survivors = new Region[checks.size()];
        private final double[] survivorWorths = new double[checks.size()];

        // The action that has the top price: the least that price can be, the worth of the action's plays, and the most
        // plays that it can have while the obstacle is active.
        private final double topPrice;
        private final double topWorth;
        private final double topCount;

        /** Whether the obstacle's payment is certainly below the top price. */
        private final boolean belowTopPrice;

        /**
         * Prepares to follow action 0 or the baseline's best action.
         *
         * @param best the terms that the baseline's best action may have
         * @param close the terms of an action that survives the first pass
         * @param topPriced the terms of the action that has the top price
         */
        Obstacle(boolean isActionZero, Drift drift, Region best, Region close, Region topPriced) {
            this.isActionZero = isActionZero;
            this.drift = drift;
            this.best = best;
            obstacleWorth = isActionZero ? 0 : worth(best);
            topPrice = topPriced.least(0, 1) - SLACK;
            topWorth = worth(topPriced);
            belowTopPrice = isActionZero ? topPrice > 0 : isBelowTopPrice(best);
            double dropsTop = plays;
            Region surviving = close;
            for (int i = 0; i < survivors.length; i++) {
                Passes check = checks.get(i);
                surviving = check.reaching(surviving, lowestPayoff(check) - check.leastLead());
                survivors[i] = surviving;
                survivorWorths[i] = worth(surviving);
                dropsTop = isBelowTopPrice(surviving) ? Math.min(dropsTop, check.first()) : dropsTop;
            }
            topCount = dropsTop;
            work += survivors.length / CHECKS_PER_WORK;
        }

        /** Returns the bound on the total worth, searching until it is within {@code tolerance} of the best one. */
        double bound(double tolerance) {
            double longest = StrictMath.log1p((plays - baseline) / countUnit);
            Box twoCounts = new Box(new double[2], new double[] {longest, longest});
            long end = work + MOST_WORK;
            BoxSearch search = new BoxSearch(BoxSearch.Halving.WIDEST_SIDE, COUNT_PRECISION)
                    .add(new Box(new double[1], new double[] {longest}), this::ifKept)
                    .add(twoCounts, counts -> ifDropped(counts, false))
                    .add(twoCounts, counts -> ifDropped(counts, true));
            double reached = Double.NEGATIVE_INFINITY;
            while (work < end && !search.isFinished() && search.bound() > reached + tolerance) {
                long roundEnd = work + ROUND_WORK;
                search.halveWhile(() -> work < roundEnd);
                reached = Math.max(reached, search.boundAtCentre());
            }
            return search.bound() + drift.remainder();
        }

        /** Bounds the matches in which the obstacle is never dropped, so that no action has more plays than it. */
        private double ifKept(Box counts) {
            work++;
            return startKnapsack(passes(counts, 0, baseline), false)
                    .bound(belowTopPrice ? new Knapsack.Limit(topCount, topWorth) : Knapsack.Limit.NONE);
        }

        /** Bounds the matches in which the obstacle is dropped. The box holds its count and the leader's. */
        private double ifDropped(Box counts, boolean dropsLeader) {
            work++;
            Passes own = passes(counts, 0, baseline + 1);
            Passes leaders = passes(counts, 1, own.first());
            if (own.first() > own.last() || leaders.first() > leaders.last()) {
                return Double.NEGATIVE_INFINITY;
            }
            double level = lowestPayoff(own);
            Region outlasting = own.reaching(survivorsOf(own.first()), level);
            Region leader = own.reaching(outlasting, level + own.leastLead());
            if (leader.isEmpty()) {
                return Double.NEGATIVE_INFINITY;
            }
            // The action with the top price is limited only as long as it is certainly none of the named actions.
            Knapsack.Limit top = belowTopPrice && isBelowTopPrice(leader)
                    ? new Knapsack.Limit(isBelowTopPrice(outlasting) ? Math.min(topCount, own.last()) : plays, topWorth)
                    : Knapsack.Limit.NONE;
            startKnapsack(own, level <= 0)
                    .name(leaders.first(), leaders.last(), worth(leader))
                    .option(leaders.last(), worth(outlasting));
            if (!dropsLeader) {
                return knapsack.bound(top);
            }
            double leaderLevel = leaders.lowestPayoff(leader);
            Region outlastingLeader = leaders.reaching(outlasting, leaderLevel);
            Region successor = leaders.reaching(outlastingLeader, leaderLevel + leaders.leastLead());
            // Either the successor is the only action that outlasts the leader, or at least one other does too.
            double alone = knapsack.name(leaders.first(), plays, worth(successor))
                    .bound(isBelowTopPrice(successor) ? top : Knapsack.Limit.NONE);
            double lateWorth = worth(outlastingLeader);
            double withOthers = knapsack.name(leaders.first(), plays, lateWorth)
                    .option(plays, lateWorth)
                    .bound(isBelowTopPrice(outlastingLeader) ? top : Knapsack.Limit.NONE);
            return Math.max(alone, withOthers);
        }

        /** Returns the most that the average play of an action in this region is worth, or −∞ if there is none. */
        private double worth(Region region) {
            if (region.isEmpty()) {
                return Double.NEGATIVE_INFINITY;
            }
            double winWeight = utilityWeight * rules.type();
            double withheld = winWeight * drift.allocation();
            // The mean payment is at most both p plus its radius and 1/2. The mean allocation is at least both x less
            // its radius and 0. Each choice of one limit for the payment and one for the allocation gives a bound.
            double byRadius = paymentWeight * drift.payment()
                    + Math.min(
                            region.greatest(-winWeight, paymentWeight) + withheld, region.greatest(0, paymentWeight));
            double byHighestPrice =
                    paymentWeight * MAX_PAYMENT + Math.min(region.greatest(-winWeight, 0) + withheld, 0);
            return Math.min(byRadius, byHighestPrice);
        }

        private double lowestPayoff(Passes passes) {
            return isActionZero ? 0 : passes.lowestPayoff(best);
        }

        private boolean isBelowTopPrice(Region region) {
            return region.greatest(0, 1) < topPrice;
        }

        /** Returns the terms of an action that survives every pass up to this one while the obstacle is active. */
        private Region survivorsOf(double pass) {
            int last = 0;
            while (last + 1 < survivors.length && checks.get(last + 1).first() <= pass) {
                last++;
            }
            return survivors[last];
        }

        /**
         * Starts the knapsack with the obstacle, and with the options of the actions that do not outlast it.
         *
         * @param zeroMayOutlast whether action 0 may outlast the obstacle. It may then be the leader or the successor,
         *     so it is treated as any other action whose terms are (0, 0), which can only raise the bound
         */
        private Knapsack startKnapsack(Passes own, boolean zeroMayOutlast) {
            knapsack.clear().name(own.first(), own.last(), obstacleWorth);
            if (!isActionZero && !zeroMayOutlast) {
                knapsack.name(baseline, own.last(), 0);
            }
            knapsack.option(baseline + 1, paymentWeight * MAX_PAYMENT);
            for (int i = 0; i < survivors.length && checks.get(i).first() < own.last(); i++) {
                double next = i + 1 < survivors.length ? checks.get(i + 1).first() : plays;
                knapsack.option(Math.min(next, own.last()), survivorWorths[i]);
            }
            return knapsack;
        }
    }
}
