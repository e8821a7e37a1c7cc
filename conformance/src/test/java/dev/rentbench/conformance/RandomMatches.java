package dev.rentbench.conformance;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.principals.Principals;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Generates small matches that are full of ties, near ties and changes of menu. */
final class RandomMatches {
    static final List<String> LEAPERS = Matches.learnersServedBy(Engine.LEAP);

    private final SplittableRandom random;
    private final boolean noisy;
    private final int actions;
    private final long horizon;
    private final long[] types;
    private final long type;
    private Object entry;

    RandomMatches(long seed, boolean noisy, double mostDecades) {
        random = new SplittableRandom(seed);
        this.noisy = noisy;
        actions = random.nextInt(2, 7);
        horizon = (long) Math.pow(
                10, random.nextInt(8) == 0 ? random.nextDouble(2) : random.nextDouble(mostDecades - 2, mostDecades));
        types = random.longs(0, 10)
                .distinct()
                .limit(random.nextInt(1, actions))
                .map(twentieth -> twentieth * 50_000)
                .toArray();
        type = types[0];
    }

    Match match(Object learnerEntry) {
        entry = principal();
        int[] log = random.ints(random.nextInt(1, 40), 0, 12)
                .map(step -> Math.min(500_001, step * 50_000))
                .toArray();
        Context context = new Context(Money.MODEL, actions, (setting, money) -> log);
        Catalog.Entry<LearnerFactory> learner = Learners.CATALOG.configure(learnerEntry, context);
        Briefing briefing =
                Briefing.of(new Game(actions, horizon), Market.uniform(types), learner.name(), learner.factory());
        return new Match(
                learner.factory(),
                type,
                Principals.CATALOG.configure(entry, context).factory(),
                briefing);
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Object principal() {
        return switch (random.nextInt(noisy ? 12 : 9)) {
            case 0 -> menu(Map.of("name", "menu"));
            case 1, 2 ->
                Map.of(
                        "name",
                        "schedule",
                        "stages",
                        IntStream.range(0, random.nextInt(2, 5))
                                .mapToObj(i -> menu(Map.of("periods", length())))
                                .toList());
            case 3 -> pick(Matches.principalsWithDefaults(actions));
            case 4 -> Map.of("name", "probe", "probe-length", 1 + length(), "epsilon", pick(List.of(0.01, 0.5, 1)));
            case 5, 6 ->
                Map.of(
                        "name",
                        "creep",
                        "baseline-periods",
                        length(),
                        "base",
                        price(),
                        "lure",
                        price(),
                        "final",
                        price());
            case 7 -> Map.of("name", "creep", "base", price(), "lure", price(), "final", price());
            case 8 ->
                actions < 3
                        ? "bait"
                        : Map.of(
                                "name",
                                "split",
                                "base",
                                price(),
                                "dear",
                                price(),
                                "lure",
                                price(),
                                "slack",
                                pick(List.of(0, 0.003, 0.1)),
                                "shade",
                                noisy ? 0.02 : 0);
            case 9 -> Map.of("name", "mixture", "menus", List.of(menu(Map.of()), menu(Map.of()), menu(Map.of())));
            default ->
                Map.of(
                        "name",
                        "log",
                        "order",
                        pick(List.of("resample", "replay")),
                        "auction",
                        pick(List.of("first-price", "second-price")));
        };
    }

    private Map<String, Object> menu(Map<String, Object> otherKeys) {
        Map<String, Object> menu = new TreeMap<>(otherKeys);
        List<Double> chances = noisy ? List.of(0.0, 0.1, 0.5, 0.5, 0.97, 1.0) : List.of(0.0, 1.0, 1.0);
        menu.put(
                "allocation",
                IntStream.range(0, actions)
                        .mapToObj(action -> action == 0 ? 0.0 : pick(chances))
                        .toList());
        menu.put(
                "payment",
                IntStream.range(0, actions)
                        .mapToObj(action -> action == 0 ? BigDecimal.ZERO : price())
                        .toList());
        menu.put("pay-on-win", random.nextBoolean());
        return menu;
    }

    private BigDecimal price() {
        long near = type + pick(List.of(0, 0, 1, -1, 30, -30, 2000, -2000, 20_000));
        long micros = random.nextBoolean() ? near : random.nextLong(6) * 100_000;
        return BigDecimal.valueOf(Math.max(0, Math.min(500_000, micros)), 6);
    }

    private long length() {
        return random.nextLong(1 + horizon / pick(List.of(2, 10, 1000)));
    }

    @Override
    public String toString() {
        return "K " + actions + ", T " + horizon + ", type " + type + " of " + Arrays.toString(types) + ", " + entry;
    }
}
