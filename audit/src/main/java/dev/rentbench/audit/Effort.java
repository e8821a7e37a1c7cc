package dev.rentbench.audit;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.StationaryRegret;
import dev.rentbench.core.Agent;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.spi.lanes.VectorSupport;
import dev.rentbench.experiments.sweep.MatchTimer;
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
    // For a learner that leaps. A leap over cycles costs far less than one of the learner's own, such as UCB's.
    private static final int CYCLE_TRIALS = 6000;
    private static final int OTHER_LEAP_TRIALS = 800;
    private static final int LEAPT_FINAL_REPLICATIONS = 64;

    // For one that steps. The least tries each family once and two gaps twice; past the most, little more is found.
    private static final int LEAST_TRIALS = 8;
    private static final int LEAST_REGRET_MENUS = 4;
    private static final int MOST_STEPPED_TRIALS = 1500;
    private static final int MOST_FINAL_ROUNDS = 16;

    /** Attacks played again: the finalists, and then the winner and the most harmful. */
    private static final int REPLAYED = Finding.FINALISTS + 2;

    // A stepped audit plans on most of its time, and gives set shares of that to the regret and the replays.
    private static final double PLANNED_SHARE = 0.85;
    private static final int UNITS_PER_REGRET_MENU = 8;
    private static final int UNITS_PER_REPLAY = 10;
    private static final double MOST_UNITS = 1e6;

    // It is stopped once it has overrun its plan by this much.
    private static final double OVERRUN_FACTOR = 1.5;
    private static final double OVERRUN_SECONDS = 5;

    /** A full vector, and enough for the lanes engine to be chosen. */
    private static final int LANES = Math.max(4, VectorSupport.width());

    /** What is known of a learner's matches before a budget is shared out. */
    record Cost(Engine engine, boolean random, double secondsPerPeriod) {
        static Cost of(AuditedGame audited) {
            Match match = audited.match("myerson", audited.market().type(0));
            boolean random = audited.learnerIsRandom();
            Engine engine = Engine.AUTO.serving(match, random ? LANES : 1, AuditedGame.EXACT);
            double nanos = engine == Engine.LEAP
                    ? 0
                    : MatchTimer.nanos(match, engine, LANES, AuditedGame.EXACT).orElse(0);
            return new Cost(
                    engine, random, nanos / 1e9 / (double) audited.game().horizon());
        }

        int replications() {
            return !random ? 1 : engine == Engine.LANES ? LANES : 2;
        }

        /** Seconds on all cores for one attack's replications against one type. */
        double seconds(long horizon) {
            return secondsPerPeriod
                    * (double) horizon
                    * replications()
                    / Math.min(2, Runtime.getRuntime().availableProcessors());
        }

        double leastSeconds(long horizon, int types) {
            return seconds(horizon) * ((LEAST_TRIALS + REPLAYED) * types + LEAST_REGRET_MENUS);
        }
    }

    /** For a learner that leaps: fixed, so that an audit gives the same answer every time. */
    static Effort leaping(AuditedGame audited, double seconds) {
        boolean cycles =
                audited.learner().create(new Agent(audited.game(), 0, new SplitMix64(1L))) instanceof CycleLearner;
        return new Effort(
                true,
                1,
                LEAPT_FINAL_REPLICATIONS,
                cycles ? CYCLE_TRIALS : OTHER_LEAP_TRIALS,
                Integer.MAX_VALUE,
                0,
                seconds);
    }

    /** The most that fits into so many seconds. */
    static Effort stepping(Cost cost, long horizon, int types, double seconds) {
        // A unit is one attack's replications against one type.
        double units = Math.min(MOST_UNITS, PLANNED_SHARE * seconds / cost.seconds(horizon));
        int regretMenus = (int)
                Math.max(LEAST_REGRET_MENUS, Math.min(StationaryRegret.AMPLE_MENUS, units / UNITS_PER_REGRET_MENU));
        int finalRounds = (int) Math.max(1, Math.min(MOST_FINAL_ROUNDS, units / UNITS_PER_REPLAY / types / REPLAYED));
        int trials = (int) Math.max(
                LEAST_TRIALS, Math.min(MOST_STEPPED_TRIALS, (units - regretMenus) / types - finalRounds * REPLAYED));
        double expected = cost.seconds(horizon) * (regretMenus + types * (trials + finalRounds * (double) REPLAYED));
        return new Effort(
                false,
                cost.replications(),
                finalRounds * cost.replications(),
                trials,
                regretMenus,
                cost.secondsPerPeriod() * (double) horizon,
                Math.min(seconds, OVERRUN_FACTOR * expected + OVERRUN_SECONDS));
    }
}
