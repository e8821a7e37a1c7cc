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

/** The matches that the harnesses play. The agent's type is 0.4, of 0.2 and 0.4. */
public final class Scenarios {

    static final long TYPE = 400_000;

    private static final Catalogs CATALOGS = ForkCatalogs.load();

    private Scenarios() {}

    static Match match(String learner, Object principal, int actions, String horizon) {
        // A parameter holds a name, or a whole entry in an encoded form.
        Node entry = learner.startsWith("%")
                ? Yaml.read(ForkCatalogs.decode(learner), "learner")
                : Node.of(learner, "learner");
        return match(
                CATALOGS.learners()
                        .configure(new Setting(entry, Context.of(actions)))
                        .factory(),
                principal,
                actions,
                horizon);
    }

    /** The match that {@link Stepped} plays. */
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

    /** Noisy actions whose payoffs rise evenly to 0.16, the last being the best. */
    static Map<String, Object> spreadMenu(int actions) {
        return menu(actions, 0.2);
    }

    /** Noisy actions with payoffs so near 0 that none can be told from opting out for billions of periods. */
    static Map<String, Object> closeMenu(int actions) {
        return menu(actions, 0.35999);
    }

    /** As the spread menu, but so dear that opting out is best. */
    static Map<String, Object> dearMenu(int actions) {
        return menu(actions, 0.45);
    }

    /** Every selling action wins half of the time, for a payoff of 0.1. */
    static Map<String, Object> tiedMenu(int actions) {
        Function<Double, List<Double>> all = value -> IntStream.range(0, actions)
                .mapToObj(action -> action == 0 ? 0 : value)
                .toList();
        return Map.of("name", "menu", "allocation", all.apply(0.5), "payment", all.apply(0.1));
    }

    /** One menu for so many periods, and then another. */
    static Map<String, Object> schedule(long periods, Map<String, Object> first, Map<String, Object> second) {
        Map<String, Object> firstStage = terms(first);
        firstStage.put("periods", periods);
        return Map.of("name", "schedule", "stages", List.of(firstStage, terms(second)));
    }

    /** A menu's entry without its name, as a part of another principal's. */
    static Map<String, Object> terms(Map<String, Object> menu) {
        Map<String, Object> terms = new HashMap<>(menu);
        terms.remove("name");
        return terms;
    }

    static Engine engine(String name) {
        return Engine.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** A learner that does nothing but take the actions in turn. */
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
