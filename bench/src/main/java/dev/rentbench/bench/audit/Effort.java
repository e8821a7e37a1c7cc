package dev.rentbench.bench.audit;

import dev.rentbench.bench.sweep.Pilot;
import dev.rentbench.core.Agent;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.spi.lanes.VectorSupport;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * How thoroughly one horizon is audited.
 *
 * @param replications of each attack during the search
 * @param finalReplications of the winner, on fresh seeds, if its matches are random
 * @param matchSeconds what one match costs
 * @param seconds the time that it is expected to take, and may not much exceed
 */
public record Effort(
        boolean leaps,
        int replications,
        int finalReplications,
        int trials,
        int regretMenus,
        double matchSeconds,
        double seconds) {
    private static final int CYCLE_TRIALS = 6000;
    private static final int INDEX_TRIALS = 800;
    private static final int MOST_STEPPED_TRIALS = 1500;
    private static final int LEAST_TRIALS = 8;
    private static final int LEAST_REGRET_MENUS = 4;

    /** The winner and the most harmful attack are both played again. */
    private static final int FINALS = 2;

    /** What is known of a learner's matches before a budget is shared out. */
    record Cost(Engine engine, boolean random, double secondsPerPeriod) {
        static Cost of(Arena arena) {
            Match match = arena.match("myerson", arena.market().type(0));
            boolean random = arena.learnerIsRandom();
            Engine engine = Engine.AUTO.serving(match, random ? Math.max(4, VectorSupport.width()) : 1);
            double nanos = engine == Engine.LEAP
                    ? 0
                    : Pilot.nanos(match, engine, Math.max(4, VectorSupport.width()))
                            .orElse(0);
            return new Cost(engine, random, nanos / 1e9 / (double) arena.game().horizon());
        }

        int replications() {
            return !random ? 1 : engine == Engine.LANES ? Math.max(4, VectorSupport.width()) : 2;
        }

        /** Seconds on all cores for one attack's replications against one type. */
        double seconds(long horizon) {
            return secondsPerPeriod
                    * (double) horizon
                    * replications()
                    / Math.min(2, Runtime.getRuntime().availableProcessors());
        }

        double leastSeconds(long horizon, int types) {
            return seconds(horizon) * ((LEAST_TRIALS + FINALS + 3) * types + LEAST_REGRET_MENUS);
        }
    }

    /** For a learner that leaps: fixed, so that an audit gives the same answer every time. */
    static Effort leaping(Arena arena, double seconds) {
        boolean cycles = arena.learner().create(new Agent(arena.game(), 0, new SplitMix64(1L))) instanceof CycleLearner;
        return new Effort(true, 1, 64, cycles ? CYCLE_TRIALS : INDEX_TRIALS, Integer.MAX_VALUE, 0, seconds);
    }

    /** The most that fits into so many seconds. */
    static Effort stepping(Cost cost, long horizon, int types, double seconds) {
        double units = Math.min(1e6, 0.85 * seconds / cost.seconds(horizon));
        int regretMenus = (int) Math.max(LEAST_REGRET_MENUS, Math.min(200, units / 8));
        int finalRounds = (int) Math.max(1, Math.min(16, units / 10 / types / (FINALS + 3)));
        int trials = (int) Math.max(
                LEAST_TRIALS,
                Math.min(MOST_STEPPED_TRIALS, (units - regretMenus) / types - finalRounds * (FINALS + 3)));
        double expected = cost.seconds(horizon) * (regretMenus + types * (trials + finalRounds * (FINALS + 3.0)));
        return new Effort(
                false,
                cost.replications(),
                finalRounds * cost.replications(),
                trials,
                regretMenus,
                cost.secondsPerPeriod() * (double) horizon,
                Math.min(seconds, 1.5 * expected + 5));
    }
}
