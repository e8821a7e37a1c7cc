package dev.rentbench.bench.audit;

import static dev.rentbench.bench.audit.Family.entry;

import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The attacks that an audit searches. Prices are in micros. Where a price must stay within a radius of another, the
 * number searched is their difference, so that one step can move both.
 */
final class Families {
    /** A radius to start from for a learner that declares none. */
    private static final double SOME_RADIUS = 20_000;

    private static final int MOST_CUTS = 5;

    private final Arena arena;
    private final double horizon;
    private final double radius;

    /** The types that an attack might aim to be the lowest buyer, by the static revenue of selling at them. */
    private final List<Double> cuts;

    private Families(Arena arena) {
        this.arena = arena;
        horizon = (double) arena.game().horizon();
        radius = arena.baseline().radius() > 0
                ? Math.min(Money.MAX_PRICE, arena.baseline().radius())
                : SOME_RADIUS;
        Market market = arena.market();
        cuts = IntStream.range(0, market.size())
                .boxed()
                .sorted(Comparator.comparingDouble(rank -> -(market.type(rank) + radius)
                        * IntStream.range(rank, market.size())
                                .mapToDouble(market::probability)
                                .sum()))
                .limit(MOST_CUTS)
                .map(rank -> (double) market.type(rank))
                .toList();
    }

    static List<Family> against(Arena arena) {
        Families families = new Families(arena);
        Market market = arena.market();
        List<Family> all = new ArrayList<>(
                List.of(families.posted(), families.bait(), families.creep(), families.probe(), families.priceRise()));
        if (arena.game().actions() > market.size() - (market.type(0) == 0 ? 1 : 0)) {
            all.add(new Family(
                    List.of(1.0),
                    points(List.of(-1.0, -2.0, -3.0, -0.5)),
                    x -> entry("name", "ucb-probe", "epsilon", epsilon(x[0]))));
        }
        if (arena.game().actions() >= 3 && arena.baseline().periods() > 0) {
            all.add(families.split(false));
            all.add(families.split(true));
        }
        return all;
    }

    /** Every action sells at one price, so that exploration pays too. */
    private Family posted() {
        List<double[]> starts = points(List.of(5000.0, 200.0, 30_000.0), cuts).stream()
                .map(x -> new double[] {x[1] - x[0]})
                .toList();
        return new Family(List.of(30_000.0), starts, x -> sellingAt(entry("name", "menu"), x[0]));
    }

    private Family bait() {
        return new Family(List.of(), points(), x -> entry("name", "bait"));
    }

    /** Cheap for a share of the match and dear for the rest, against learners that go by their totals. */
    private Family priceRise() {
        List<double[]> starts = points(List.of(0.05, 0.3, 0.6), cuts).stream()
                .map(x -> new double[] {x[0], 0, x[1] / (1 - x[0])})
                .toList();
        return new Family(
                List.of(0.3, 100_000.0, 100_000.0),
                starts,
                x -> entry(
                        "name",
                        "schedule",
                        "stages",
                        List.of(
                                sellingAt(entry("periods", Math.round(horizon * Math.max(0, Math.min(1, x[0])))), x[1]),
                                sellingAt(entry(), x[2]))));
    }

    /** Its numbers are the logarithms of ε, and of a probe's length over √T. */
    private Family probe() {
        return new Family(
                List.of(1.0, 1.0),
                points(List.of(-1.0, -2.0), List.of(1.5, 1.0, 0.0, 2.0)),
                x -> entry(
                        "name",
                        "probe",
                        "epsilon",
                        epsilon(x[0]),
                        "probe-length",
                        Math.round(Math.max(1, Math.min(horizon, Math.sqrt(horizon) * StrictMath.pow(10, x[1]))))));
    }

    /** Its numbers are the lure, the base above it, and the final price above that. */
    private Family creep() {
        List<double[]> starts = new ArrayList<>();
        for (double[] x : points(List.of(0.15, 0.5, 0.03), cuts)) {
            starts.add(new double[] {x[1] - x[0] * radius, radius, radius});
        }
        for (double cut : cuts) {
            // For a learner that commits after its baseline, and for one that does not watch an action it first passed
            // over.
            starts.add(new double[] {cut - 1, 0, radius});
            starts.add(new double[] {cut - 1, 0, Money.MAX_PRICE});
            starts.add(new double[] {0, cut + 1, Money.MAX_PRICE});
            starts.add(new double[] {0, 0, cut});
        }
        return new Family(
                List.of(radius, radius, radius),
                starts,
                x -> entry(
                        "name",
                        "creep",
                        "baseline-periods",
                        Math.min(arena.baseline().periods(), Game.MAX_HORIZON),
                        "base",
                        arena.amount(x[0] + x[1]),
                        "lure",
                        arena.amount(x[0]),
                        "final",
                        arena.amount(x[0] + x[1] + x[2])));
    }

    /** Its numbers are the lure, the base above it, the slack, the gap that steers, the raise and the shade. */
    private Family split(boolean shaded) {
        List<double[]> starts = new ArrayList<>();
        for (double[] x : points(List.of(0.15, 0.5, 0.03, 1.0), cuts, shaded ? List.of(0.7, 1.4, 1.8) : List.of(0.0))) {
            starts.add(new double[] {x[1] - x[0] * radius, radius, radius, 1.2 * x[0] * radius, radius, x[2] * radius});
        }
        return new Family(
                Collections.nCopies(shaded ? 6 : 5, radius / 2),
                starts,
                x -> {
                    double base = x[0] + x[1];
                    double shade = Math.round(Math.max(0, Math.min(Money.MAX_PRICE, x[5])));
                    // What a high type loses to the shade can be added to the dear price.
                    double dear = base
                            + 2 * x[2]
                            - x[3]
                            + 2
                                    * shade
                                    * (double)
                                            arena.market().type(arena.market().size() - 1)
                                    / Money.UNIT;
                    Map<String, Object> attack = entry(
                            "name",
                            "split",
                            "baseline-periods",
                            Math.min(arena.baseline().periods(), Game.MAX_HORIZON),
                            "base",
                            arena.amount(base),
                            "dear",
                            arena.amount(dear),
                            "lure",
                            arena.amount(x[0]),
                            "slack",
                            arena.amount(x[2]),
                            "raise",
                            arena.amount(x[4]));
                    if (shade > 0) {
                        attack.put("shade", BigDecimal.valueOf((long) shade, 6));
                    }
                    return attack;
                },
                plain -> !shaded || plain.length != 6
                        ? List.of()
                        : Stream.of(0.5, 1.0, 1.4, 1.7)
                                .map(shade -> new double[] {
                                    plain[0], plain[1], Math.min(plain[2], radius), plain[3], plain[4], shade * radius
                                })
                                .toList());
    }

    private Map<String, Object> sellingAt(Map<String, Object> menu, double price) {
        int actions = arena.game().actions();
        menu.put(
                "allocation",
                IntStream.range(0, actions).mapToObj(Integer::signum).toList());
        menu.put(
                "payment",
                IntStream.range(0, actions)
                        .mapToObj(action -> arena.amount(action == 0 ? 0 : price))
                        .toList());
        return menu;
    }

    private static BigDecimal epsilon(double logarithm) {
        return new BigDecimal(StrictMath.pow(10, Math.max(-5, Math.min(0, logarithm))), new MathContext(3))
                .stripTrailingZeros();
    }

    /** Every combination of one value from each list, the last changing fastest. */
    @SafeVarargs
    private static List<double[]> points(List<Double>... axes) {
        List<double[]> points = List.of(new double[0]);
        for (List<Double> axis : axes) {
            points = points.stream()
                    .flatMap(point -> axis.stream()
                            .map(value -> DoubleStream.concat(Arrays.stream(point), DoubleStream.of(value))
                                    .toArray()))
                    .toList();
        }
        return points;
    }
}
