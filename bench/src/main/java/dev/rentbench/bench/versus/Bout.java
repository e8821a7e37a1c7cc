package dev.rentbench.bench.versus;

import dev.rentbench.core.Baseline;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.principals.Principals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A match that both learners play, on the same outcomes.
 *
 * @param type in micros
 * @param periods how many of the horizon's are played
 * @param stages the principal's menus in turn; empty if it adapts
 * @param adaptive that principal's entry, which takes nothing from either learner's baseline; otherwise empty
 * @param seed of the outcomes
 */
record Bout(
        long type,
        int actions,
        long horizon,
        long periods,
        List<Stage> stages,
        Map<String, Object> adaptive,
        Watch watch,
        long seed) {
    /** The types that an adaptive principal tells apart. */
    static final Market TWO_TYPES = Market.uniform(200_000, 400_000);

    /** How it is played and compared. */
    enum Watch {
        /** One at a time, comparing every action. */
        PERIODS,
        /** By the step engine with whatever blocks a learner offers it, comparing totals. */
        BLOCKS,
        /** By the leap engine, comparing totals. */
        LEAPS
    }

    boolean isNoisy() {
        return stages.stream().flatMap(stage -> stage.offers().stream()).anyMatch(Stage.Offer::isNoisy);
    }

    /** A leap draws many outcomes at once, so two learners that leap differently meet other outcomes. */
    boolean sharesOutcomes() {
        return watch != Watch.LEAPS || !isNoisy();
    }

    Bout withHorizon(long other) {
        return new Bout(type, actions, other, Math.min(periods, other), stages, adaptive, watch, seed);
    }

    Bout endingAt(long period) {
        return new Bout(type, actions, horizon, Math.min(period, horizon), stages, adaptive, watch, seed);
    }

    Bout withStages(List<Stage> others) {
        return new Bout(type, others.get(0).offers().size() + 1, horizon, periods, others, Map.of(), watch, seed);
    }

    Bout withType(long other) {
        return new Bout(other, actions, horizon, periods, stages, adaptive, watch, seed);
    }

    Bout watching(Watch other) {
        return new Bout(type, actions, horizon, periods, stages, adaptive, other, seed);
    }

    Match match(Side side) {
        return new Match(
                side.factory(actions),
                type,
                Principals.CATALOG.configure(principal(), Context.of(actions)).factory(),
                new Briefing(new Game(actions, horizon), market(), side.label(), Baseline.NONE));
    }

    /** The keys of an experiment in which both play it. */
    Map<String, Object> experiment(Side first, Side second, int replications) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put(
                "types",
                IntStream.range(0, market().size())
                        .mapToObj(rank -> Stage.amount(market().type(rank)))
                        .toList());
        keys.put("actions", actions);
        keys.put("horizons", List.of(horizon));
        keys.put("replications", replications);
        keys.put("learners", List.of(first.written(), second.written()));
        keys.put("principals", List.of(principal()));
        return keys;
    }

    /** The engine with which {@code run} plays it; none if it would have to step for days. */
    Optional<String> engine() {
        return watch == Watch.LEAPS
                ? Optional.of("leap")
                : Optional.of("step").filter(step -> horizon <= Engine.LONGEST_ALWAYS_EXACT);
    }

    /** In a few words. */
    String describe() {
        String against = stages.isEmpty()
                ? String.valueOf(adaptive.get("name"))
                : (stages.size() == 1 ? "one" : "" + stages.size())
                        + (isNoisy() ? " noisy" : "")
                        + (stages.size() == 1 ? " menu" : " menus");
        return "type " + Stage.amount(type).toPlainString() + ", " + actions + " actions, T = " + Numbers.brief(horizon)
                + ", against " + against;
    }

    private Market market() {
        return stages.isEmpty() ? TWO_TYPES : Market.uniform(type);
    }

    private Map<String, Object> principal() {
        if (stages.isEmpty()) {
            return adaptive;
        }
        Map<String, Object> entry = new LinkedHashMap<>();
        if (stages.size() == 1) {
            entry.put("name", "menu");
            entry.putAll(stages.get(0).terms());
            return entry;
        }
        List<Map<String, Object>> written = stages.stream().map(Stage::terms).toList();
        IntStream.range(0, stages.size() - 1)
                .forEach(i -> written.get(i).put("periods", stages.get(i).periods()));
        entry.put("name", "schedule");
        entry.put("stages", written);
        return entry;
    }
}
