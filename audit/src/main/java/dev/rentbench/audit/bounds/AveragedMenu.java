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
 * The proof by linear programme: each type's plays average to a bundle that is nearly its best on one baseline menu. Money
 * is on the paper's scale.
 */
final class AveragedMenu implements Proof {
    private static final double HALF = 0.5;
    private static final int NO_TYPE = -1;

    private final RuledGame ruled;
    private final Market market;
    private final int selling;

    /** Of each action, the plays that say nothing of the type: the baseline, and the first pass if there is one. */
    private final double openingPlays;

    /** The share of the match that follows them. */
    private final double later;

    /** A shrinking radius of c adds at most c times this to a mean over the whole match. */
    private final double shrinkage;

    // The radii that the learner's choice of action can be moved by. One that commits has chosen before any move.
    private final double allocationRoom;
    private final double paymentRoom;

    AveragedMenu(RuledGame ruled) {
        this.ruled = ruled;
        market = ruled.market();
        selling = ruled.game().actions() - 1;
        boolean eliminates = ruled.eliminates();
        openingPlays = ruled.baselinePlays() + (eliminates ? 1 : 0);
        later = Math.max(0, 1 - (ruled.baselinePeriods() + (eliminates ? selling + 1 : 0)) / ruled.horizon());
        shrinkage = Math.sqrt((eliminates ? selling : 1) / ruled.horizon());
        allocationRoom = eliminates ? ruled.allocationRadius().at(openingPlays) : 0;
        paymentRoom = eliminates ? ruled.paymentRadius().at(openingPlays) : 0;
    }

    @Override
    public double ceiling() {
        return laterRevenue(NO_TYPE) + otherRevenue(openingPlays);
    }

    /**
     * The type's plays may end early with the trigger, so only those beyond a count are averaged. The principal mixes menus
     * on which they last to the end, with weight {@code whole}, and menus on which there are none.
     */
    @Override
    public double utilityFloor(int rank, double revenue, int sharedAmong) {
        RuledGame.Radius lead = ruled.toleratedLead(rank);
        // This count balances the plays given up against the shortfall of the rest.
        double count = Math.max(
                openingPlays, Math.ceil(StrictMath.pow(lead.shrinking() * ruled.horizon() / selling, 2.0 / 3)));
        double other = otherRevenue(openingPlays)
                + market.probability(rank) * (otherRevenue(count) - otherRevenue(openingPlays));
        double without = laterRevenue(rank);
        Programme programme = new Programme(0, type -> type == rank ? lead.at(count) : shortfall(type));
        programme.revenue(NO_TYPE).add(programme.whole, -without).lower(revenue - other - without);
        programme.allocations.get(rank).weight(later * ruled.type(rank));
        programme.payments.get(rank).weight(-later);
        programme.whole.weight(-later * ruled.payoffRadius(rank).lasting());
        Optimisation.Result least = programme.model.minimise();
        return least.getState().isOptimal()
                ? least.getValue()
                        - unwatched(count)
                        - shrinkage * ruled.payoffRadius(rank).shrinking()
                : -HALF;
    }

    /** The most that the later plays of every type but one can bring. */
    private double laterRevenue(int leftOut) {
        Programme programme = new Programme(1, this::shortfall);
        programme.revenue(leftOut).weight(1);
        Optimisation.Result most = programme.model.maximise();
        return most.getState().isOptimal() ? most.getValue() : 1;
    }

    private double otherRevenue(double count) {
        return unwatched(count) + shrinkage * ruled.paymentRadius().shrinking();
    }

    /** The highest price for so many plays of each selling action, and for the period that fires the trigger. */
    private double unwatched(double count) {
        return HALF * (selling * count + 1) / ruled.horizon();
    }

    /** How far a type's averaged bundle can fall short, which is most when the actions share the plays equally. */
    private double shortfall(int rank) {
        return ruled.toleratedLead(rank).at(ruled.baselinePlays() + later * ruled.horizon() / (selling + 1));
    }

    /** Every variable is multiplied by {@code whole}, which keeps a mixture linear. */
    private final class Programme {
        private final ExpressionsBasedModel model = StaticProblem.newModel();
        private final Variable whole;
        private final List<Variable> allocations;
        private final List<Variable> payments;

        Programme(double leastWhole, IntToDoubleFunction shortfall) {
            whole = model.addVariable().lower(leastWhole).upper(1);
            allocations = variables(1);
            payments = variables(HALF);
            List<Variable> raised = variables(1);
            List<Variable> assured = variables(HALF);
            for (int i = 0; i < market.size(); i++) {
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
                    // Leaving rows out only loosens the bound, and these few do nearly all the work.
                    if (Integer.bitCount(Math.abs(i - j)) <= 1) {
                        model.addExpression()
                                .set(allocations.get(i), ruled.type(j))
                                .set(payments.get(i), -1)
                                .set(whole, -paymentRoom - ruled.type(j) * allocationRoom)
                                .set(assured.get(j), -1)
                                .upper(0);
                    }
                }
            }
        }

        Expression revenue(int leftOut) {
            Expression revenue = model.addExpression();
            for (int rank = 0; rank < market.size(); rank++) {
                double weight = rank == leftOut ? 0 : later * market.probability(rank);
                revenue.set(payments.get(rank), weight)
                        .add(whole, weight * ruled.paymentRadius().lasting());
            }
            return revenue;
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
