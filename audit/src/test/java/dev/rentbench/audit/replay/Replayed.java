package dev.rentbench.audit.replay;

import dev.rentbench.audit.Games;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.experiments.results.MarketSummary;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.LongToIntFunction;

/** Replays an attack against small learners whose results can be worked out by hand. */
record Replayed(LearnerFactory learner, Market market, long horizon, Map<String, Object> attack) {
    /** Returns a learner that ignores its outcomes. The function is called once a match, and gives its actions. */
    static LearnerFactory playing(Function<Agent, LongToIntFunction> plan) {
        return agent -> {
            LongToIntFunction actions = plan.apply(agent);
            return new Learner() {
                @Override
                public int act(long period) {
                    return actions.applyAsInt(period);
                }

                @Override
                public void observe(long period, int action, int won, long paid) {}
            };
        };
    }

    /** Returns a learner that draws once, and then always plays action 1 with this chance and otherwise action 2. */
    static LearnerFactory drawingOnce(double chance) {
        return playing(agent -> {
            int action = agent.random().nextDouble() < chance ? 1 : 2;
            return period -> action;
        });
    }

    static Map<String, Object> menu(List<?> allocation, List<?> payment) {
        return Map.of("name", "menu", "allocation", allocation, "payment", payment);
    }

    AuditedGame game() {
        return new AuditedGame(Games.named("mine", learner), Games.population(market), new Game(3, horizon));
    }

    List<Sample> samples(int replications, long seed) {
        List<Replayer.Pairing> pairings = Games.population(market).byRank().stream()
                .map(type -> new Replayer.Pairing(type, attack))
                .toList();
        return new Replayer(game(), false, OptionalInt.of(replications), seed, Deadline.none())
                .play(pairings, new Replayer.Quota(0, 2), (type, result) -> true);
    }

    MarketSummary summary(int replications, long seed) {
        return Margins.market(samples(replications, seed), StaticBenchmark.of(market));
    }
}
