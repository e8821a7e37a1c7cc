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
 * Proves bounds for a {@link Guard} around any inner learner. Each type's spending cap is set by one action of the
 * baseline. Every other type saw the same action, which puts a lower limit on its utility floor, so the principal
 * cannot make all the caps high and all the floors low. Money is on the paper's scale, where the highest price is 1/2.
 */
final class GuardProof implements Proof {
    /**
     * The most that a learner inside a {@link Guard} can be made to pay per period without ever winning, as a share of
     * its value of a win. It equals 1 / (1 + √2)², as {@code docs/how-it-works/proofs.md} derives.
     */
    private static final double PAID_FOR_NOTHING = 3 - 2 * Math.sqrt(2);

    /**
     * The standard deviation of a play's outcome (1 for a win, 0 for a loss) is not linear in the win rate, so the
     * linear programme bounds it by tangent lines. These are the loss rates at which the tangents touch.
     */
    private static final List<Double> TANGENTS =
            List.of(1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 0.5, 0.9, 0.99, 0.999);

    /**
     * If more types than this need a floor, each gets only the simple worst-case floor. The linear programmes would be
     * slow and gain little, because a principal gives up little revenue by ruining a rare type.
     */
    private static final int MOST_FLOORS = 12;

    private final GuardRule rule;
    private final Market market;
    private final List<GuardMargins> margins;

    /**
     * For each type but the highest, lines that bound the next type's utility floor from below, given this type's cap.
     */
    private final List<List<Line>> nextFloors;

    /** The share of the match's periods that come after the baseline. */
    private final double laterShare;

    /**
     * The revenue a period that the cap does not limit: the whole baseline at the highest price, the guard's spending
     * allowance, and the one period that overdraws that allowance.
     */
    private final double unlimitedRevenue;

    /**
     * The loss a period that the floor does not prevent: the whole baseline at the highest price, the guard's utility
     * allowance, and the one period that overdraws that allowance.
     */
    private final double unlimitedLoss;

    GuardProof(GuardRule rule, Market market) {
        this.rule = rule;
        this.market = market;
        margins = IntStream.range(0, market.size())
                .mapToObj(rank -> GuardMargins.of(rule, type(rank)))
                .toList();
        nextFloors = IntStream.range(1, market.size())
                .parallel()
                .mapToObj(rank -> CapAndFloor.lines(rule, type(rank - 1), type(rank)))
                .toList();
        double horizon = (double) rule.game().horizon();
        laterShare = Math.max(0, 1 - (double) rule.baselinePeriods() / horizon);
        unlimitedRevenue = MAX_PAYMENT * (1 - laterShare) + (rule.allowance() + MAX_PAYMENT) / horizon;
        unlimitedLoss = MAX_PAYMENT * (1 - laterShare)
                + (rule.utilityAllowance(rule.game().actions() - 1) + MAX_PAYMENT) / horizon;
    }

    @Override
    public double ceiling() {
        return earnings(NO_TYPE) + unlimitedRevenue;
    }

    /**
     * Returns a lower bound on one buyer type's utility, against any seller that earns at least {@code revenue}. The
     * worst that a seller can do is to mix two kinds of match. In one, the buyer spends the most that its guard allows
     * and gets the least utility that its guard accepts. In the other, it pays and never wins. This finds the mixture
     * with the lowest utility that still earns enough.
     */
    @Override
    public double utilityFloor(int rank, double revenue, int sharedAmong) {
        double wasted = laterShare * PAID_FOR_NOTHING * type(rank);
        if (sharedAmong > MOST_FLOORS) {
            return -wasted - unlimitedLoss;
        }
        double ruined = earnings(rank) + market.probability(rank) * wasted;
        Mixture mixture = new Mixture();
        Variable ruin = mixture.model.addVariable().lower(0).upper(1).weight(-wasted);
        mixture.total.set(ruin, 1);
        mixture.revenue(NO_TYPE).set(ruin, ruined).lower(revenue - unlimitedRevenue);
        mixture.cases.forEach(each -> each.assured.get(rank).weight(laterShare * (1 - rule.headroom())));
        Optimisation.Result least = mixture.model.minimise();
        return least.getState().isOptimal() ? least.getValue() - unlimitedLoss : -MAX_PAYMENT;
    }

    /**
     * Returns the most revenue per period that the guard's spending caps allow, from every buyer type except the rank
     * {@code leftOut}. The caps are set by the prices in the guard's baseline (opening phase), which {@link
     * #unlimitedRevenue} counts at the highest price. The action that sets the highest type's cap may charge less than
     * that, so the difference is deducted here.
     */
    private double earnings(int leftOut) {
        Mixture mixture = new Mixture();
        mixture.revenue(leftOut).weight(1);
        Optimisation.Result most = mixture.model.maximise();
        return most.getState().isOptimal() ? most.getValue() : MAX_PAYMENT;
    }

    private double type(int rank) {
        return (double) market.type(rank) / Money.UNIT;
    }

    /**
     * A linear programme over mixtures of two cases for the limits that the guard sets. In the first, every buyer
     * type's spending cap is at most its value of a win less its utility floor. In the second, some type's floor is so
     * high that {@link GuardRule#LEAST_CAP_SHARE} of its value limits the cap instead.
     */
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
                    revenue.set(each.caps.get(rank), rank == leftOut ? 0 : laterShare * market.probability(rank));
                }
                // unlimitedRevenue counts the guard's whole baseline (opening phase) at the highest price. The action
                // that sets the highest type's spending cap may charge less, so deduct the difference. If that action
                // is opting out, this deducts nothing.
                double share = laterShare > 0
                        ? (double) rule.baselinePlays() / (double) rule.game().horizon()
                        : 0;
                revenue.set(each.allocations.get(market.size() - 1), -MAX_PAYMENT * share)
                        .set(each.payments.get(market.size() - 1), share);
            }
            return revenue;
        }
    }

    /**
     * The variables and constraints for one kind of baseline. Every variable is scaled by this case's weight in the
     * mixture, so that the mixture's constraints stay linear.
     */
    private final class Case {
        private final ExpressionsBasedModel model;
        private final Variable weight;
        private final List<Variable> caps;
        private final List<Variable> allocations = new ArrayList<>();
        private final List<Variable> payments = new ArrayList<>();

        /** Each type's utility floor, before the guard's headroom lowers it. */
        private final List<Variable> assured;

        Case(ExpressionsBasedModel model, boolean cheap) {
            this.model = model;
            weight = model.addVariable().lower(0).upper(1);
            caps = variableForEachType();
            assured = variableForEachType();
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
                        - 0.5 * margin.slope();
                model.addExpression()
                        .set(assured.get(top), 1)
                        .set(weight, -least)
                        .lower(0);
            }
        }

        /**
         * Adds variables for the win rate and payment of the baseline action that sets this type's cap, and the
         * constraints that the guard's rule puts on that action.
         */
        private void addActionOf(int rank) {
            double type = type(rank);
            Variable wins = variable(1);
            Variable paid = variable(MAX_PAYMENT);
            allocations.add(wins);
            payments.add(paid);
            Variable deviation = variable(0.5);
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
                // Only types whose ranks differ by 0 or a power of two are compared. Omitting a constraint can only
                // loosen the bound, and these few give nearly the same bound as all of them.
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

        private List<Variable> variableForEachType() {
            return IntStream.range(0, market.size())
                    .mapToObj(rank -> variable(type(rank)))
                    .toList();
        }

        private Variable variable(double most) {
            Variable variable = model.addVariable().lower(0).upper(most);
            model.addExpression().set(variable, 1).set(weight, -most).upper(0);
            return variable;
        }
    }
}
