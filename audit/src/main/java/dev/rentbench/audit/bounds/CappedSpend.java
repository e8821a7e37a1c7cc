package dev.rentbench.audit.bounds;

import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.audit.menu.StaticProblem;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * The proof for a {@link Guard}, whatever its inner learner: each type's cap rests on one action of the baseline, and that
 * action holds up every other type's floor. Money is on the paper's scale.
 */
final class CappedSpend implements Proof {
    private static final double HALF = 0.5;
    private static final int NO_TYPE = -1;

    /** Of a type's value, the most that it can be made to pay for no wins at all: 1 / (1 + √2)². */
    private static final double PAID_FOR_NOTHING = 3 - 2 * Math.sqrt(2);

    /** The shares of losses at which tangents to the standard deviation of a win are taken. */
    private static final List<Double> TANGENTS =
            List.of(1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 0.5, 0.9, 0.99, 0.999);

    /** With more types to answer for, the programmes take long, and each type is rare enough to be ruined cheaply. */
    private static final int MOST_FLOORS = 12;

    private final GuardRule rule;
    private final Market market;
    private final List<GuardMargins> margins;

    /** For each type but the highest, what its cap makes of the next type's floor. */
    private final List<List<Line>> nextFloors;

    /** The share of the match that follows the baseline. */
    private final double later;

    /** The baseline at the highest price, the allowance, and the period that overdraws it. */
    private final double unwatched;

    /** The same for what a type can lose. */
    private final double exposed;

    CappedSpend(GuardRule rule, Market market) {
        this.rule = rule;
        this.market = market;
        margins = IntStream.range(0, market.size())
                .mapToObj(rank -> new GuardMargins(rule, type(rank)))
                .toList();
        nextFloors = IntStream.range(1, market.size())
                .parallel()
                .mapToObj(rank -> CapAndFloor.lines(rule, type(rank - 1), type(rank)))
                .toList();
        double horizon = (double) rule.game().horizon();
        later = Math.max(0, 1 - (double) rule.baselinePeriods() / horizon);
        unwatched = HALF * (1 - later) + (rule.allowance() + HALF) / horizon;
        exposed = HALF * (1 - later) + (rule.utilityAllowance(rule.game().actions() - 1) + HALF) / horizon;
    }

    @Override
    public double ceiling() {
        return earnings(NO_TYPE) + unwatched;
    }

    /** The principal mixes paths on which the type spends its cap and gets its floor, and paths on which it pays for nothing. */
    @Override
    public double utilityFloor(int rank, double revenue, int sharedAmong) {
        double wasted = later * PAID_FOR_NOTHING * type(rank);
        if (sharedAmong > MOST_FLOORS) {
            return -wasted - exposed;
        }
        double ruined = earnings(rank) + market.probability(rank) * wasted;
        Mixture mixture = new Mixture();
        Variable ruin = mixture.model.addVariable().lower(0).upper(1).weight(-wasted);
        mixture.total.set(ruin, 1);
        mixture.revenue(NO_TYPE).set(ruin, ruined).lower(revenue - unwatched);
        mixture.cases.forEach(each -> each.assured.get(rank).weight(later * (1 - rule.headroom())));
        Optimisation.Result least = mixture.model.minimise();
        return least.getState().isOptimal() ? least.getValue() - exposed : -HALF;
    }

    /** The most that the caps of every type but one bring, less what one action of the baseline forgoes. */
    private double earnings(int leftOut) {
        Mixture mixture = new Mixture();
        mixture.revenue(leftOut).weight(1);
        Optimisation.Result most = mixture.model.maximise();
        return most.getState().isOptimal() ? most.getValue() : HALF;
    }

    private double type(int rank) {
        return (double) market.type(rank) / Money.UNIT;
    }

    /** Of baselines on which every cap is at most the value less the floor, and those on which some floor is too high for that. */
    private final class Mixture {
        private final ExpressionsBasedModel model = StaticProblem.newModel();
        private final Expression total = model.addExpression().level(1);
        private final List<Case> cases = List.of(new Case(model, false), new Case(model, true));

        Mixture() {
            cases.forEach(each -> total.set(each.weight, 1));
        }

        Expression revenue(int leftOut) {
            Expression revenue = model.addExpression();
            for (Case each : cases) {
                for (int rank = 0; rank < market.size(); rank++) {
                    revenue.set(each.caps.get(rank), rank == leftOut ? 0 : later * market.probability(rank));
                }
                // The action that sets the highest type's cap pays p and not 1/2 in the baseline. For action 0 this
                // takes off nothing.
                double share = later > 0
                        ? (double) rule.baselinePlays() / (double) rule.game().horizon()
                        : 0;
                revenue.set(each.allocations.get(market.size() - 1), -HALF * share)
                        .set(each.payments.get(market.size() - 1), share);
            }
            return revenue;
        }
    }

    /** Every variable is multiplied by the case's weight, which keeps a mixture linear. */
    private final class Case {
        private final ExpressionsBasedModel model;
        private final Variable weight;
        private final List<Variable> caps;
        private final List<Variable> allocations = new ArrayList<>();
        private final List<Variable> payments = new ArrayList<>();

        /** Each type's floor before the headroom. */
        private final List<Variable> assured;

        Case(ExpressionsBasedModel model, boolean cheap) {
            this.model = model;
            weight = model.addVariable().lower(0).upper(1);
            caps = IntStream.range(0, market.size())
                    .mapToObj(rank -> variable(type(rank)))
                    .toList();
            assured = IntStream.range(0, market.size())
                    .mapToObj(rank -> variable(type(rank)))
                    .toList();
            for (int rank = 0; rank < market.size(); rank++) {
                addActionOf(rank);
                for (Line line : rank == 0 ? List.<Line>of() : nextFloors.get(rank - 1)) {
                    model.addExpression()
                            .set(assured.get(rank), 1)
                            .set(caps.get(rank - 1), -line.slope())
                            .set(weight, -line.intercept())
                            .lower(0);
                }
                if (!cheap) {
                    model.addExpression()
                            .set(caps.get(rank), 1)
                            .set(assured.get(rank), 1 - rule.headroom())
                            .set(weight, -type(rank))
                            .upper(0);
                }
            }
            if (cheap) {
                int top = market.size() - 1;
                Line margin = margins.get(top).floor();
                double least = (1 - GuardRule.LEAST_CAP_SHARE) * type(top) / (1 - rule.headroom())
                        - margin.intercept()
                        - HALF * margin.slope();
                model.addExpression()
                        .set(assured.get(top), 1)
                        .set(weight, -least)
                        .lower(0);
            }
        }

        /** The action that sets this type's cap. */
        private void addActionOf(int rank) {
            double type = type(rank);
            Variable wins = variable(1);
            Variable paid = variable(HALF);
            allocations.add(wins);
            payments.add(paid);
            Variable deviation = variable(HALF);
            for (double losses : TANGENTS) {
                double root = 2 * Math.sqrt(losses * (1 - losses));
                model.addExpression()
                        .set(deviation, root)
                        .set(wins, 1 - 2 * losses)
                        .set(weight, losses - 1)
                        .upper(0);
            }
            GuardMargins own = margins.get(rank);
            model.addExpression()
                    .set(wins, type)
                    .set(paid, -1)
                    .set(assured.get(rank), -1)
                    .set(weight, own.keeping())
                    .lower(0);
            model.addExpression()
                    .set(caps.get(rank), GuardRule.FATAL_LOSS)
                    .set(wins, -type * type)
                    .set(paid, type)
                    .set(weight, -type * GuardRule.FATAL_LOSS)
                    .upper(0);
            for (Line margin : own.cap()) {
                model.addExpression()
                        .set(caps.get(rank), 1 / (1 + rule.headroom()))
                        .set(wins, -margin.slope() * type)
                        .set(paid, margin.slope() - 1)
                        .set(weight, -margin.intercept())
                        .upper(0);
            }
            for (int other = 0; other < market.size(); other++) {
                // Leaving rows out only loosens the bound, and these few do nearly all the work.
                if (Integer.bitCount(Math.abs(rank - other)) <= 1) {
                    Line margin = margins.get(other).floor();
                    model.addExpression()
                            .set(assured.get(other), 1)
                            .set(wins, -type(other))
                            .set(paid, 1)
                            .set(deviation, margin.slope())
                            .set(weight, margin.intercept())
                            .lower(0);
                }
            }
        }

        private Variable variable(double most) {
            Variable variable = model.addVariable().lower(0).upper(most);
            model.addExpression().set(variable, 1).set(weight, -most).upper(0);
            return variable;
        }
    }
}
