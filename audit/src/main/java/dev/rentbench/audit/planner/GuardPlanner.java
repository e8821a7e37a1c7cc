package dev.rentbench.audit.planner;

import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.audit.attacks.Families;
import dev.rentbench.audit.fitting.Aim;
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
 * Plans the baseline that raises a {@link Guard}'s caps most. Its accounts then say what each type can be made to pay, whatever
 * the inner learner, and {@code sift} is fitted to collect that. Money is on the paper's scale.
 */
public final class GuardPlanner {
    private static final double HALF = 0.5;
    private static final int TRIES_PER_DIMENSION = 150;

    /** Of offers that are not junk. */
    private static final int MOST_ITEMS = 3;

    /** The weight on utility that breaks ties against the agent. */
    private static final double SPITE = 1e-5;

    /** Shares of the revenue. They stay short of 1%, since the matches that check them are noisy. */
    private static final List<Double> SACRIFICES = List.of(0.003, 0.006, 0.0085);

    private static final double SHORTFALL_PENALTY = 100;

    /** The rest covers the noise in the wins. */
    private static final double ALLOWANCE_TAKEN = 0.8;

    private static final int DIGITS = 10;
    private static final String ALLOCATION = "allocation ";
    private static final String SURCHARGE = "surcharge ";

    private record Planned(List<Item> items, double buyer, double worth) {}

    private static final Comparator<Planned> BETTER = Comparator.comparingDouble(Planned::worth);

    private final GuardRule rule;
    private final Market market;
    private final double plays;
    private final int selling;

    /** What a plan must earn. Among those that do, the one that leaves least is sought; without it, the richest. */
    private final OptionalDouble enough;

    private GuardPlanner(GuardRule rule, Market market, OptionalDouble enough) {
        this.enough = enough;
        this.rule = rule;
        this.market = market;
        plays = (double) rule.baselinePlays();
        selling = rule.game().actions() - 1;
    }

    /** The plan that earns most. */
    public static Aim aim(GuardRule rule, AttackTarget target) {
        GuardPlanner planner = new GuardPlanner(rule, target.briefing().market(), OptionalDouble.empty());
        return planner.aim(planner.richest(), target);
    }

    /** Plans that give up a little of that revenue to leave less rent, the kindest first. */
    public static List<Aim> harsher(GuardRule rule, AttackTarget target) {
        Market market = target.briefing().market();
        Planned richest = new GuardPlanner(rule, market, OptionalDouble.empty()).richest();
        return SACRIFICES.stream()
                .map(share -> new GuardPlanner(rule, market, OptionalDouble.of((1 - share) * richest.worth())))
                .map(planner -> planner.aim(planner.tune(richest.items(), richest.buyer()), target))
                .toList();
    }

    private Planned richest() {
        return Families.lowestBuyers(market, 0).parallelStream()
                .map(buyer -> grow(buyer / Money.UNIT))
                .max(BETTER)
                .orElseThrow();
    }

    private Aim aim(Planned planned, AttackTarget target) {
        List<Item> items = planned.items();
        List<Item> byAction = Stream.of(
                        List.of(new Item(0, 0, 1)), items, Collections.nCopies(selling - items.size(), Item.junk(1)))
                .flatMap(List::stream)
                .toList();
        Map<String, Object> baseline = new LinkedHashMap<>();
        baseline.put(
                "allocation",
                byAction.stream()
                        .map(item -> Entries.rounded(item.allocation(), DIGITS))
                        .toList());
        baseline.put(
                "payment",
                byAction.stream()
                        .map(item -> target.amount(item.payment() * Money.UNIT))
                        .toList());
        List<Double> prices = new ArrayList<>();
        List<Double> allocations = new ArrayList<>();
        for (int rank = 0; rank < market.size(); rank++) {
            GuardRule.Limits limits = limits(items, rank);
            double spend = spend(limits, rank);
            // Without a floor the same allowance must cover the inner learner's mistakes, as overdrawing it is final.
            prices.add((spend
                            + (limits.floor() > 0
                                    ? ALLOWANCE_TAKEN
                                            * rule.allowance()
                                            / (double) rule.game().horizon()
                                    : 0))
                    * Money.UNIT);
            // Fewer wins cost the principal nothing while the utility stays at the floor, and the allowance covers
            // their noise.
            allocations.add(limits.floor() > 0 ? Math.min(1, (spend + limits.floor()) / type(rank)) : 1);
        }
        return new Aim(
                Optional.of(new Aim.Cap(baseline, Math.round(planned.buyer() * Money.UNIT))), prices, allocations);
    }

    private Planned grow(double buyer) {
        Planned best = tune(List.of(new Item(1, buyer - HALF / plays, 1)), buyer);
        for (int size = 1; size < Math.min(selling, MOST_ITEMS); size++) {
            List<Item> items = best.items();
            Item first = items.get(0);
            double margin = rule.keepingMargin(1.0 / 8);
            Planned grown = Stream.of(
                            new Item(1, first.payment() + margin, 1),
                            new Item(HALF, HALF * type(0), 1),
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
        List<Dimension> dimensions = new ArrayList<>();
        AttackPoint start = AttackPoint.NONE;
        for (int i = 0; i < items.size(); i++) {
            dimensions.addAll(List.of(new Dimension(ALLOCATION + i, step), new Dimension(SURCHARGE + i, step / 4)));
            start = start.with(ALLOCATION + i, items.get(i).allocation())
                    .with(SURCHARGE + i, -items.get(i).payoff(buyer));
        }
        Function<AttackPoint, List<Item>> itemsAt = point -> IntStream.range(0, items.size())
                .mapToObj(i -> {
                    double allocation = Math.abs(1 - Math.abs(1 - point.get(ALLOCATION + i)));
                    return whole(allocation, buyer * allocation + point.get(SURCHARGE + i));
                })
                .toList();
        Optimiser.Result result = Optimiser.maximise(
                dimensions,
                start,
                point -> score(itemsAt.apply(point)),
                TRIES_PER_DIMENSION * dimensions.size(),
                () -> true);
        return new Planned(itemsAt.apply(result.best()), buyer, result.value());
    }

    /** As the baseline will show it: whole wins, and whole payments of the highest price after a rounding to micros. */
    private Item whole(double allocation, double payment) {
        Item legal = new Item(allocation, payment, 1).legal(plays);
        return new Item(legal.allocation(), Math.rint(legal.payment() / HALF * plays) * HALF / plays, 1);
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
        double total = plays * (items.stream().mapToDouble(Item::payment).sum() + HALF * (selling - items.size()));
        for (int rank = 0; rank < market.size(); rank++) {
            GuardRule.Limits limits = limits(items, rank);
            total += later * (market.probability(rank) * spend(limits, rank) - SPITE * limits.floor());
            total += limits.kept().size() > 1 ? market.probability(rank) * rule.allowance() : 0;
        }
        return total / horizon;
    }

    /** The most a period that both accounts allow, if every period is won. */
    private double spend(GuardRule.Limits limits, int rank) {
        double cap = limits.cap();
        double floor = limits.floor();
        return floor > 0 && cap > 0 ? Math.min(cap, cap * (floor + type(rank)) / (2 * floor + cap)) : cap;
    }

    private GuardRule.Limits limits(List<Item> items, int rank) {
        double type = type(rank);
        Stream<Item> junk = Stream.of(Item.junk(1)).limit(selling - items.size());
        return rule.limits(
                type,
                Stream.concat(items.stream(), junk)
                        .map(item -> observed(item, type))
                        .toList());
    }

    /** The noisiest outcomes with these means. */
    private static GuardRule.Observed observed(Item item, double type) {
        double wins = item.allocation();
        double paid = item.payment();
        double paymentVariance = Math.max(0, paid * (HALF - paid));
        double covariance = Math.max(0, paid - HALF * (1 - wins)) - wins * paid;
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
