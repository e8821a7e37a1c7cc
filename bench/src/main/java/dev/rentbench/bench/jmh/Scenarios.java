package dev.rentbench.bench.jmh;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Builds the matches and menus that the harnesses play. The agent's type is always 0.4, in a market of types 0.2 and
 * 0.4.
 */
public final class Scenarios {

    static final long TYPE = 400_000;

    private static final Catalogs CATALOGS = ForkCatalogs.load();

    private Scenarios() {}

    static Match match(String learner, Object principal, int actions, String horizon) {
        // The learner is either a plain name, or a URL-encoded JSON object that also gives parameters. Such an object
        // starts with "%7B", its encoded opening brace.
        Node entry = learner.startsWith("%")
                ? Yaml.read(ForkCatalogs.decode(learner), "learner")
                : Node.of(learner, "learner");
        Setting setting = new Setting(entry, Context.of(actions));
        return match(CATALOGS.learners().configure(setting).factory(), principal, actions, horizon);
    }

    /**
     * Builds the same match that the {@link Stepped} benchmark plays, so that its duration can be estimated beforehand.
     */
    public static Match timed(LearnerFactory learner, int actions, long horizon) {
        return match(learner, spreadMenu(actions), actions, "" + horizon);
    }

    static Match match(LearnerFactory learner, Object principal, int actions, String horizon) {
        int[] log =
                new SplitMix64(1L).ints(2000, 0, 500).map(step -> step * 1000).toArray();
        PrincipalFactory factory = CATALOGS.principals()
                .configure(principal, new Context(Money.MODEL, actions, (entry, money) -> log))
                .factory();
        Game game = new Game(actions, Numbers.parse(horizon).orElseThrow().longValueExact());
        return new Match(
                learner, TYPE, factory, Briefing.of(game, Market.uniform(200_000, TYPE), "benchmarked", learner));
    }

    /**
     * Returns the settings of a seller with fixed prices and random wins. The buyer's expected payoffs rise evenly from
     * 0 for opting out (action 0) to 0.16 for the last action.
     */
    static Map<String, Object> spreadMenu(int actions) {
        return menu(actions, 0.2);
    }

    /**
     * Returns the settings of a seller with fixed prices and random wins. The buyer's expected payoffs are so near 0
     * that a learner needs billions of periods to tell any action from opting out, whose payoff is 0.
     */
    static Map<String, Object> closeMenu(int actions) {
        return menu(actions, 0.35999);
    }

    /**
     * Returns a menu with the same chances of winning as {@link #spreadMenu}, but prices so high that opting out is
     * best.
     */
    static Map<String, Object> expensiveMenu(int actions) {
        return menu(actions, 0.45);
    }

    /** Returns a menu in which every action but opting out wins half of the time and has an expected payoff of 0.1. */
    static Map<String, Object> tiedMenu(int actions) {
        Function<Double, List<Double>> all = value -> IntStream.range(0, actions)
                .mapToObj(action -> action == 0 ? 0 : value)
                .toList();
        return Map.of("name", "menu", "allocation", all.apply(0.5), "payment", all.apply(0.1));
    }

    /**
     * Returns the settings of a seller that offers the first menu of prices for the given number of periods, and the
     * second menu afterwards.
     */
    static Map<String, Object> schedule(long periods, Map<String, Object> first, Map<String, Object> second) {
        Map<String, Object> firstStage = terms(first);
        firstStage.put("periods", periods);
        return Map.of("name", "schedule", "stages", List.of(firstStage, terms(second)));
    }

    /**
     * Returns a copy of a menu's settings without the "name" key. The sellers "schedule" and "mixture", which combine
     * several menus, take each menu in that form.
     */
    static Map<String, Object> terms(Map<String, Object> menu) {
        Map<String, Object> terms = new HashMap<>(menu);
        terms.remove("name");
        return terms;
    }

    static Engine engine(String name) {
        return Engine.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /**
     * Returns a learner that takes almost no time: it cycles through the actions and ignores the outcomes. If the
     * number of actions is not a power of two, it uses only as many as the next lower power of two.
     */
    static Learner idleLearner(Agent agent) {
        int mask = Integer.highestOneBit(agent.game().actions()) - 1;
        return new Learner() {
            @Override
            public int act(long period) {
                return (int) period & mask;
            }

            @Override
            public void observe(long period, int action, int won, long paid) {}
        };
    }

    private static Map<String, Object> menu(int actions, double topPayment) {
        Function<Double, List<Double>> upTo = top -> IntStream.range(0, actions)
                .mapToObj(action -> top * action / (actions - 1))
                .toList();
        return Map.of("name", "menu", "allocation", upTo.apply(0.9), "payment", upTo.apply(topPayment));
    }
}
