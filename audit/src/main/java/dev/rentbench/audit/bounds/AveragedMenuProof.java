package dev.rentbench.audit.bounds;

import dev.rentbench.audit.menu.StaticProblem;
import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.core.Market;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * Proves bounds by a linear programme, for any number of actions. Each type's plays after the baseline are averaged
 * into one allocation and one payment. The learner's rules force that average to be nearly the type's best choice from
 * the baseline menu, which limits what it can pay. Money is on the paper's scale, where the highest price is 1/2.
 */
final class AveragedMenuProof implements Proof {
    private final RuledGame ruled;
    private final Market market;
    private final int selling;

    /**
     * How many plays of each action come before the learner's choices can depend on its type: the baseline, plus the
     * first pass over the actions if the learner eliminates.
     */
    private final double openingPlays;

    /** The share of the match's periods that come after the opening plays. */
    private final double laterShare;

    /**
     * A trigger radius of c/√n after n plays lets the principal move a mean over the whole match by at most c times
     * this factor.
     */
    private final double shrinkage;

    // How far the principal can move an action's mean allocation and mean payment to influence which action the learner
    // keeps. Both are 0 for a learner that commits, because it chooses before any mean can move.
    private final double allocationRoom;
    private final double paymentRoom;

    // An eliminating learner's trigger tests means that include the baseline. So later plays can take back the lasting
    // radius for each baseline play too. Both are 0 for a learner that commits, whose trigger tests only later plays.
    private final double allocationTakenBack;
    private final double paymentTakenBack;

    /** The share of the match that one action's baseline plays take up, or 0 if the match ends during the baseline. */
    private final double baselineShare;

    AveragedMenuProof(RuledGame ruled) {
        this.ruled = ruled;
        market = ruled.market();
        selling = ruled.game().actions() - 1;
        boolean eliminates = ruled.eliminates();
        openingPlays = ruled.baselinePlays() + (eliminates ? 1 : 0);
        laterShare = Math.max(0, 1 - (ruled.baselinePeriods() + (eliminates ? selling + 1 : 0)) / ruled.horizon());
        shrinkage = laterShare == 0 ? 0 : Math.sqrt((eliminates ? selling : laterShare) / ruled.horizon());
        allocationRoom = eliminates ? ruled.allocationRadius().at(openingPlays) : 0;
        paymentRoom = eliminates ? ruled.paymentRadius().at(openingPlays) : 0;
        allocationTakenBack = eliminates ? ruled.allocationRadius().lasting() : 0;
        paymentTakenBack = eliminates ? ruled.paymentRadius().lasting() : 0;
        baselineShare = ruled.baselinePeriods() <= ruled.horizon() ? ruled.baselinePlays() / ruled.horizon() : 0;
    }

    @Override
    public double ceiling() {
        return laterRevenue(NO_TYPE) + otherRevenue(openingPlays);
    }

    /**
     * Returns a lower bound on one buyer type's utility, against any seller that earns at least {@code revenue}. The
     * seller may hurt this type by provoking it into opting out for good early in the match. So the proof counts the
     * first {@code count} plays of each action as losses of the highest price, and averages only the later plays. Any
     * seller is then equivalent to a mixture of two cases: the later plays fill the rest of the match (with the weight
     * {@code whole}), or there are none.
     */
    @Override
    public double utilityFloor(int rank, double revenue, int sharedAmong) {
        RuledGame.Radius lead = ruled.toleratedLead(rank);
        // The first count plays of each action are treated as total losses, so a higher count loses more. But an action
        // that survives more plays must be closer to the best one. This value balances the two effects.
        double count = Math.max(
                openingPlays, Math.ceil(StrictMath.pow(lead.shrinking() * ruled.horizon() / selling, 2.0 / 3)));
        double other = otherRevenue(openingPlays)
                + market.probability(rank) * (otherRevenue(count) - otherRevenue(openingPlays));
        double without = laterRevenue(rank);
        Programme programme = new Programme(0, type -> type == rank ? lead.at(count) : shortfall(type));
        programme.revenue(NO_TYPE).add(programme.whole, -without).lower(revenue - other - without);
        programme.allocations.get(rank).weight((laterShare + baselineShare) * ruled.type(rank));
        programme.discount.weight(baselineShare);
        programme.payments.get(rank).weight(-laterShare);
        programme.whole.weight(-laterShare * ruled.payoffRadius(rank).lasting()
                - baselineShare * ruled.type(rank) * allocationTakenBack);
        Optimisation.Result least = programme.model.minimise();
        return least.getState().isOptimal()
                ? least.getValue()
                        - unwatched(count)
                        - shrinkage * ruled.payoffRadius(rank).shrinking()
                : -MAX_PAYMENT;
    }

    /**
     * Returns an upper bound on the revenue per period from every buyer type except the rank {@code leftOut}. It leaves
     * out the opening plays, in which the learner's choices do not yet depend on its type.
     */
    private double laterRevenue(int leftOut) {
        Programme programme = new Programme(1, this::shortfall);
        programme.revenue(leftOut).weight(1);
        Optimisation.Result most = programme.model.maximise();
        return most.getState().isOptimal() ? most.getValue() : 1;
    }

    private double otherRevenue(double count) {
        return unwatched(count) + shrinkage * ruled.paymentRadius().shrinking();
    }

    /**
     * Returns the revenue, averaged over the match, if the highest price is paid in {@code count} plays of each action
     * except opting out. It adds one more such payment for the period that makes the learner opt out for good.
     */
    private double unwatched(double count) {
        // If the match ends during the baseline, the count is never reached. Every period then pays, except those in
        // which the baseline plays action 0.
        double optedOut = ruled.common().exploresActionZero() ? Math.floor(ruled.horizon() / (selling + 1)) : 0;
        double paying = baselineShare == 0 ? ruled.horizon() - optedOut : selling * count + 1;
        return MAX_PAYMENT * paying / ruled.horizon();
    }

    /**
     * Returns how far a buyer type's average payoff can fall short of its best action's, once the opening plays of each
     * action are over. The learner tolerates a smaller gap the more often it has played an action, so the shortfall is
     * greatest when all the actions are played equally often.
     */
    private double shortfall(int rank) {
        return ruled.toleratedLead(rank).at(ruled.baselinePlays() + laterShare * ruled.horizon() / (selling + 1));
    }

    /**
     * Returns how far an action's baseline payoff can be below the best one, if this buyer type plays the action after
     * the opening plays. An eliminating learner first compares the actions after just one more play of each, and that
     * play can hardly move their means.
     */
    private double firstShortfall(int rank) {
        return ruled.eliminates()
                ? ruled.toleratedLead(rank).at(openingPlays) * openingPlays / ruled.baselinePlays()
                        + (ruled.type(rank) + MAX_PAYMENT) / ruled.baselinePlays()
                : 0;
    }

    /**
     * The linear programme over each buyer type's average chance of winning and average payment. The variable {@code
     * whole} is the probability that the learner keeps playing to the end of the match. Every other variable stands for
     * its quantity times {@code whole}, which keeps the constraints linear.
     */
    private final class Programme {
        private final ExpressionsBasedModel model = StaticProblem.newModel();
        private final Variable whole;
        private final List<Variable> allocations;
        private final List<Variable> payments;

        /** For each type, the share of its plays that are of selling actions, and not of action 0. */
        private final List<Variable> buying;

        /**
         * A lower bound on how far the selling actions' baseline payments are below the highest price, in total, less
         * what later plays can take back.
         */
        private final Variable discount;

        Programme(double leastWhole, IntToDoubleFunction shortfall) {
            whole = model.addVariable().lower(leastWhole).upper(1);
            allocations = variables(1);
            payments = variables(MAX_PAYMENT);
            List<Variable> raised = variables(1);
            List<Variable> assured = variables(MAX_PAYMENT);
            List<Variable> bestPayoffs = variables(MAX_PAYMENT);
            buying = variables(1);
            discount = model.addVariable().lower(0).upper(1);
            limitDiscount();
            for (int i = 0; i < market.size(); i++) {
                model.addExpression()
                        .set(allocations.get(i), ruled.type(i))
                        .set(payments.get(i), -1)
                        .set(whole, firstShortfall(i))
                        .set(bestPayoffs.get(i), -1)
                        .lower(0);
                model.addExpression()
                        .set(bestPayoffs.get(i), 1)
                        .set(whole, -paymentRoom - ruled.type(i) * allocationRoom)
                        .set(assured.get(i), -1)
                        .upper(0);
                model.addExpression()
                        .set(raised.get(i), 1)
                        .set(allocations.get(i), -1)
                        .set(whole, -allocationRoom)
                        .upper(0);
                model.addExpression()
                        .set(raised.get(i), ruled.type(i))
                        .set(payments.get(i), -1)
                        .set(whole, paymentRoom + shortfall.applyAsDouble(i))
                        .set(assured.get(i), -1)
                        .lower(0);
                for (int j = 0; j < market.size(); j++) {
                    // Only types whose ranks differ by 0 or a power of two are compared. Omitting a constraint can only
                    // loosen the bound, and these few give nearly the same bound as all of them.
                    if (Integer.bitCount(Math.abs(i - j)) <= 1) {
                        model.addExpression()
                                .set(allocations.get(i), ruled.type(j))
                                .set(payments.get(i), -1)
                                .set(bestPayoffs.get(j), -1)
                                .upper(0);
                    }
                }
            }
        }

        Expression revenue(int leftOut) {
            Expression revenue = model.addExpression().set(discount, -baselineShare);
            for (int rank = 0; rank < market.size(); rank++) {
                double weight = rank == leftOut ? 0 : market.probability(rank);
                // Every bound adds the shrinking part of the radius, but a type that commits to action 0 never pays it.
                double unpaid = ruled.eliminates()
                        ? 0
                        : shrinkage * ruled.paymentRadius().shrinking();
                revenue.set(payments.get(rank), weight * laterShare)
                        .set(
                                buying.get(rank),
                                weight * (laterShare * ruled.paymentRadius().lasting() + unpaid))
                        .add(whole, -weight * unpaid);
            }
            return revenue;
        }

        /**
         * Requires the baseline to have charged no more for an action than the types later pay for it. If the learner
         * commits, a type that seldom wins and a type that often wins need two different actions, and both count.
         */
        private void limitDiscount() {
            Variable seldomWinning = model.addVariable().lower(0).upper(1);
            for (int i = 0; i < market.size(); i++) {
                model.addExpression()
                        .set(buying.get(i), 1)
                        .set(allocations.get(i), -1)
                        .lower(0);
                Expression covered = model.addExpression()
                        .set(discount, 1)
                        .set(payments.get(i), 1)
                        .lower(0);
                if (ruled.eliminates()) {
                    covered.set(buying.get(i), paymentTakenBack - MAX_PAYMENT);
                } else {
                    covered.set(allocations.get(i), -MAX_PAYMENT).set(seldomWinning, -1);
                    model.addExpression()
                            .set(seldomWinning, 1)
                            .set(buying.get(i), -MAX_PAYMENT)
                            .set(allocations.get(i), MAX_PAYMENT)
                            .lower(0);
                }
            }
        }

        private List<Variable> variables(double most) {
            List<Variable> variables = IntStream.range(0, market.size())
                    .mapToObj(rank -> model.addVariable().lower(0).upper(most))
                    .toList();
            variables.forEach(variable ->
                    model.addExpression().set(variable, 1).set(whole, -most).upper(0));
            return variables;
        }
    }
}
