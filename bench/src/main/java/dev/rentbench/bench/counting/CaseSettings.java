package dev.rentbench.bench.counting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The settings with which learners and principals (sellers) play while work is counted. They scale with the horizon,
 * so that every stage of a principal takes up some of the match. A name such as {@code menu:tied} stands for a further
 * setting of a built-in, which runs code that its usual setting does not.
 */
public final class CaseSettings {
    static final List<String> OTHER_LEARNERS = List.of("guard:ucb");
    static final List<String> OTHER_PRINCIPALS = List.of("menu:tied", "log:replay", "steer:planned", "sift:baseline");

    private static final int LOGGED_PRICES = 200;

    private CaseSettings() {}

    /** Returns a price log in micros, with the prices from 0 to 0.4975 in a scattered order. */
    public static int[] prices() {
        return IntStream.range(0, LOGGED_PRICES)
                .map(row -> row * 77 % LOGGED_PRICES * 2500)
                .toArray();
    }

    /** Returns a case's learner as an experiment file would give it. */
    public static Map<String, Object> learner(WorkCase entry) {
        return entry.learner().equals("guard:ucb")
                ? Map.of("name", "guard", "inner", "ucb")
                : Map.of("name", entry.learner());
    }

    /** Returns a case's principal as an experiment file would give it. A principal not named here has its defaults. */
    public static Map<String, Object> principal(WorkCase entry) {
        int actions = entry.actions();
        long periods = entry.periods();
        Map<String, Object> cheap = risingMenu(actions, 0.2);
        Map<String, Object> dear = risingMenu(actions, 0.45);
        return switch (entry.principal()) {
            case "menu" -> with(cheap, "name", "menu");
            case "menu:tied" -> with(menu(actions, action -> 0.5, action -> 0.1), "name", "menu");
            case "mixture" -> Map.of("name", "mixture", "menus", List.of(cheap, risingMenu(actions, 0.3)));
            case "schedule" ->
                Map.of("name", "schedule", "stages", List.of(with(cheap, "periods", periods / 4 * 3), dear));
            case "log" -> Map.of("name", "log", "file", "prices.txt");
            case "log:replay" -> Map.of("name", "log", "file", "prices.txt", "order", "replay");
            case "probe" -> Map.of("name", "probe", "probe-length", periods / 20);
            case "split" -> Map.of("name", "split", "shade", 0.01);
            case "steer:planned" ->
                Map.of(
                        "name", "steer",
                        "allocation", List.of(0, 0.974, 1),
                        "payment", List.of(0, 0.191, 0.2078),
                        "plans", List.of("dl", "rl"),
                        "shut-out", periods / 100);
            case "sift" -> sift(periods);
            case "sift:baseline" -> with(sift(periods), "baseline", cheap);
            case "read-then-price" -> readThenPrice(cheap, actions, periods);
            case "guard-limits" -> guardLimits(periods);
            default -> Map.of("name", entry.principal());
        };
    }

    private static Map<String, Object> sift(long periods) {
        Map<String, Object> clock = Map.of(
                "first-price",
                0.3,
                "last-price",
                0.3,
                "rounds",
                32,
                "round-length",
                periods / 200,
                "opt-outs",
                periods / 40);
        return Map.of(
                "name",
                "sift",
                "clock",
                clock,
                "terms",
                List.of(
                        Map.of("by-round", 18, "gift", periods / 10, "price", 0.19, "take-back", periods / 10),
                        Map.of("gift", periods / 10, "price", 0.38, "rebate", 1, "take-back", periods / 5)));
    }

    private static Map<String, Object> readThenPrice(Map<String, Object> menu, int actions, long periods) {
        Map<String, Object> probe = new HashMap<>(menu);
        probe.put("rounds", 32);
        probe.put("round-length", Math.max(1, periods / 200));
        probe.put(
                "weights",
                IntStream.range(0, actions).mapToObj(action -> actions - action).toList());
        probe.put("threshold", Math.max(1, periods / 5));
        Map<String, Object> low =
                Map.of("by-round", 18, "gift", periods / 10, "price", 0.19, "take-back", periods / 10);
        Map<String, Object> high = Map.of(
                "price",
                0.38,
                "climb",
                periods / 5,
                "back-off",
                0.0001,
                "streak",
                periods / 10,
                "surcharge-review",
                Math.max(1, periods / 100),
                "surcharge",
                0.1);
        return Map.of(
                "name",
                "read-then-price",
                "opening",
                with(menu, "periods", periods / 100),
                "probe",
                probe,
                "pricing",
                List.of(low, high));
    }

    private static Map<String, Object> guardLimits(long periods) {
        Map<String, Object> probe = Map.of("price", 0.3, "periods", periods / 20, "opt-outs", periods / 40);
        return Map.of(
                "name",
                "guard-limits",
                "allowance",
                100,
                "types",
                List.of(
                        Map.of("value", 0.2, "cap", 0.18, "floor", 0, "allocation", 1, "probe", probe),
                        Map.of("value", 0.4, "cap", 0.2, "floor", 0.15, "gift", periods / 10)));
    }

    /** Returns a menu whose chances of a win rise evenly to 0.9, and whose payments rise evenly to the given one. */
    private static Map<String, Object> risingMenu(int actions, double topPayment) {
        return menu(actions, action -> 0.9 * action / (actions - 1), action -> topPayment * action / (actions - 1));
    }

    private static Map<String, Object> menu(int actions, IntToDoubleFunction allocation, IntToDoubleFunction payment) {
        return Map.of("allocation", forEachAction(actions, allocation), "payment", forEachAction(actions, payment));
    }

    /** Action 0 opts out, so its value is always 0. The others are rounded to four decimal places. */
    private static List<Double> forEachAction(int actions, IntToDoubleFunction value) {
        return IntStream.range(0, actions)
                .mapToObj(action -> action == 0 ? 0 : Math.rint(1e4 * value.applyAsDouble(action)) / 1e4)
                .toList();
    }

    private static Map<String, Object> with(Map<String, Object> settings, String key, Object value) {
        Map<String, Object> more = new HashMap<>(settings);
        more.put(key, value);
        return more;
    }
}
