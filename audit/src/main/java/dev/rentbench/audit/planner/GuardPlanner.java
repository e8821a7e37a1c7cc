package dev.rentbench.audit.planner;

import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.audit.attacks.Families;
import dev.rentbench.audit.fitting.PriceGoal;
import dev.rentbench.audit.search.Optimiser;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.AttackTarget;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Plans an attack on a {@link Guard}. The guard sets each type's spending cap and utility floor from its baseline, so
 * the planner searches for the baseline menu that raises the caps most. Those limits say what each type can be made to
 * pay, whatever the inner learner, and {@code sift} is then fitted to collect that. Money is on the paper's scale.
 */
public final class GuardPlanner {
    /** The highest price, on the paper's scale. */
    private static final double MAX_PAYMENT = 0.5;

    private static final int TRIES_PER_DIMENSION = 150;

    /**
     * A planned baseline has at most this many real offers. Any other selling action charges the highest price and
     * never wins.
     */
    private static final int MOST_ITEMS = 3;

    /**
     * A plan's score is lowered by this small multiple of the types' utility floors. Of two plans that earn the same,
     * the one that leaves the agent less then wins.
     */
    private static final double TIE_BREAK_WEIGHT = 1e-5;

    /**
     * The shares of the best revenue that alternative plans give up in order to leave the buyer less. The audit reports
     * such a plan only if it earns within 1% of the best, and these stay below 1% because the matches that check them
     * are noisy.
     */
    private static final List<Double> REVENUE_GIVEN_UP = List.of(0.003, 0.006, 0.0085);

    private static final double SHORTFALL_PENALTY = 100;

    /**
     * The attack plans to collect this share of the amount by which the guard may overspend its cap. The rest is left
     * as a margin for randomness in the wins.
     */
    private static final double ALLOWANCE_TAKEN = 0.8;

    private static final int DIGITS = 10;

    private record Planned(List<Item> items, double buyer, double worth) {}

    private static final Comparator<Planned> BETTER = Comparator.comparingDouble(Planned::worth);

    private final GuardRule rule;
    private final Market market;
    private final double plays;
    private final int selling;

    /**
     * If present, the planner seeks the lowest utility floors among plans that earn at least this revenue. If empty, it
     * seeks the highest revenue.
     */
    private final OptionalDouble enough;

    private GuardPlanner(GuardRule rule, Market market, OptionalDouble enough) {
        this.enough = enough;
        this.rule = rule;
        this.market = market;
        plays = (double) rule.baselinePlays();
        selling = rule.game().actions() - 1;
    }

    /**
     * Returns the plan that is expected to earn most from a {@link Guard} with this rule. It has the menu to show
     * during the opening phase from which the guard sets its spending cap, and the prices to collect afterwards.
     */
    public static PriceGoal goal(GuardRule rule, AttackTarget target) {
        GuardPlanner planner = new GuardPlanner(rule, target.briefing().market(), OptionalDouble.empty());
        return planner.goal(planner.highestEarning(), target);
    }

    /**
     * Returns plans that give up a little of the best revenue in order to leave the buyer less utility. The plan that
     * gives up least comes first.
     */
    public static List<PriceGoal> harsher(GuardRule rule, AttackTarget target) {
        Market market = target.briefing().market();
        Planned highestEarning = new GuardPlanner(rule, market, OptionalDouble.empty()).highestEarning();
        return REVENUE_GIVEN_UP.stream()
                .map(share -> new GuardPlanner(rule, market, OptionalDouble.of((1 - share) * highestEarning.worth())))
                .map(planner -> planner.goal(planner.tune(highestEarning.items(), highestEarning.buyer()), target))
                .toList();
    }

    private Planned highestEarning() {
        return Families.lowestBuyers(market, 0).parallelStream()
                .map(buyer -> grow(buyer / Money.UNIT))
                .max(BETTER)
                .orElseThrow();
    }

    private PriceGoal goal(Planned planned, AttackTarget target) {
        List<Item> items = planned.items();
        List<Item> byAction = Stream.of(
                        List.of(new Item(0, 0, 1)),
                        items,
                        Collections.nCopies(selling - items.size(), Item.worthless(1)))
                .flatMap(List::stream)
                .toList();
        Map<String, Object> baseline = Item.withMenu(target, new LinkedHashMap<>(), byAction, DIGITS);
        List<Double> prices = new ArrayList<>();
        List<Double> allocations = new ArrayList<>();
        for (int rank = 0; rank < market.size(); rank++) {
            GuardRule.Limits limits = limits(items, rank);
            double spend = spend(limits, rank);
            // The guard may overspend its cap by a fixed allowance, and the attack collects most of it. But if the
            // utility floor is 0, exceeding the allowance ends the bidding for good. The attack then leaves the
            // allowance unused, to absorb the mistakes of the learner that the guard wraps.
            double overspend =
                    ALLOWANCE_TAKEN * rule.allowance() / (double) rule.game().horizon();
            prices.add((limits.floor() > 0 ? spend + overspend : spend) * Money.UNIT);
            // Granting fewer wins costs the seller nothing as long as the buyer's utility stays at the floor that its
            // guard insists on. The guard tolerates a small total shortfall, which absorbs the randomness of the wins.
            allocations.add(limits.floor() > 0 ? Math.min(1, (spend + limits.floor()) / type(rank)) : 1);
        }
        return new PriceGoal(
                Optional.of(new PriceGoal.Cap(baseline, Math.round(planned.buyer() * Money.UNIT))),
                prices,
                allocations);
    }

    /**
     * Builds the menu for the guard's opening phase one item at a time, and returns the best found. The parameter is
     * the value of a win to the lowest buyer type that should buy.
     */
    private Planned grow(double buyer) {
        Planned best = tune(List.of(new Item(1, buyer - MAX_PAYMENT / plays, 1)), buyer);
        for (int size = 1; size < Math.min(selling, MOST_ITEMS); size++) {
            List<Item> items = best.items();
            Item first = items.get(0);
            double margin = rule.keepingMargin(1.0 / 8);
            Planned grown = Stream.of(
                            new Item(1, first.payment() + margin, 1),
                            new Item(0.5, 0.5 * type(0), 1),
                            new Item(2 * margin, 2 * margin * type(0), 1))
                    .map(added ->
                            tune(Stream.concat(items.stream(), Stream.of(added)).toList(), buyer))
                    .max(BETTER)
                    .orElseThrow();
            best = Collections.max(List.of(best, grown), BETTER);
        }
        return best;
    }

    private Planned tune(List<Item> items, double buyer) {
        double step = 1 / Math.sqrt(plays);
        List<Dimension> dimensions = Item.dimensions(items.size(), step, step / 4);
        Function<AttackPoint, List<Item>> itemsAt = point ->
                Item.atPoint(point, items, buyer).stream().map(this::observable).toList();
        Optimiser.Result result = Optimiser.maximise(
                dimensions,
                Item.toPoint(items, buyer),
                point -> score(itemsAt.apply(point)),
                TRIES_PER_DIMENSION * dimensions.size(),
                () -> true);
        return new Planned(itemsAt.apply(result.best()), buyer, result.value());
    }

    /**
     * Rounds an item to means that the guard could really observe in its opening plays of one action. The wins are a
     * whole number, and the total paid is a whole number of payments of the highest price.
     */
    private Item observable(Item item) {
        Item legal = item.legal(plays);
        return new Item(legal.allocation(), Math.rint(legal.payment() / MAX_PAYMENT * plays) * MAX_PAYMENT / plays, 1);
    }

    private double score(List<Item> items) {
        if (enough.isEmpty()) {
            return worth(items);
        }
        double floors = IntStream.range(0, market.size())
                .mapToDouble(rank -> limits(items, rank).floor())
                .sum();
        return -floors / market.size() - SHORTFALL_PENALTY * Math.max(0, enough.getAsDouble() - worth(items));
    }

    private double worth(List<Item> items) {
        double horizon = (double) rule.game().horizon();
        double later = Math.max(0, horizon - (double) rule.baselinePeriods());
        double total =
                plays * (items.stream().mapToDouble(Item::payment).sum() + MAX_PAYMENT * (selling - items.size()));
        for (int rank = 0; rank < market.size(); rank++) {
            GuardRule.Limits limits = limits(items, rank);
            total += later * (market.probability(rank) * spend(limits, rank) - TIE_BREAK_WEIGHT * limits.floor());
            total += limits.kept().size() > 1 ? market.probability(rank) * rule.allowance() : 0;
        }
        return total / horizon;
    }

    /**
     * Returns the most that a type can be made to pay a period, within both its spending cap and its utility floor, if
     * it wins every period.
     */
    private double spend(GuardRule.Limits limits, int rank) {
        double cap = limits.cap();
        double floor = limits.floor();
        return floor > 0 && cap > 0 ? Math.min(cap, cap * (floor + type(rank)) / (2 * floor + cap)) : cap;
    }

    private GuardRule.Limits limits(List<Item> items, int rank) {
        double type = type(rank);
        Stream<Item> unused = Stream.of(Item.worthless(1)).limit(selling - items.size());
        return rule.limits(
                type,
                Stream.concat(items.stream(), unused)
                        .map(item -> observed(item, type))
                        .toList());
    }

    /**
     * Returns what the guard would observe of an item if its outcomes had the greatest variance that its means allow.
     * More variance makes the guard allow more for sampling error when it sets its limits, which helps the seller.
     */
    private static GuardRule.Observed observed(Item item, double type) {
        double wins = item.allocation();
        double paid = item.payment();
        double paymentVariance = Math.max(0, paid * (MAX_PAYMENT - paid));
        double covariance = Math.max(0, paid - MAX_PAYMENT * (1 - wins)) - wins * paid;
        return new GuardRule.Observed(
                item.payoff(type),
                Math.max(0, type * type * wins * (1 - wins) + paymentVariance - 2 * type * covariance),
                paid,
                paymentVariance);
    }

    private double type(int rank) {
        return (double) market.type(rank) / Money.UNIT;
    }
}
