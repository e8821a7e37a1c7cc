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
import java.util.stream.LongStream;

/**
 * A match that two learners both play so that their decisions can be compared. The principal is either a fixed sequence
 * of menus or a built-in principal that adapts.
 *
 * @param type the agent's value of a win, in micros
 * @param horizon the length of the game as the learners are told it
 * @param periods how many periods are actually played, which may be fewer than the horizon
 * @param stages the principal's menus in order; empty if the principal adapts
 * @param adaptive the adaptive principal's name and parameters, or else empty; that principal is not told either
 *     learner's baseline, so both learners face the same one
 * @param seed determines the random outcomes and the learners' own random draws
 */
record TestMatch(
        long type,
        int actions,
        long horizon,
        long periods,
        List<Stage> stages,
        Map<String, Object> adaptive,
        Mode mode,
        long seed) {
    /**
     * The two equally likely values of a win that a buyer may have in any match against an adaptive seller. Such a
     * seller tries to work out the buyer's value, so it needs at least two to choose from.
     */
    static final Market TWO_TYPES = Market.uniform(200_000, 400_000);

    /** The most periods to play in one call. Even a learner that stops leaping gets through these in bearable time. */
    private static final long LONGEST_STRETCH = 1L << 26;

    /** How a match is played, and what is compared between the two learners. */
    enum Mode {
        /** Each period is played singly, and the learners' actions are compared in every period. */
        PERIODS,
        /** The step engine plays several periods at once where it can, and only running totals are compared. */
        BLOCKS,
        /** The leap engine plays the match, and only running totals are compared. */
        LEAPS
    }

    /**
     * Returns whether any preset offer has a chance of winning strictly between 0 and 1. It is false for an adaptive
     * seller, which has no preset offers.
     */
    boolean isNoisy() {
        return stages.stream().flatMap(stage -> stage.offers().stream()).anyMatch(Stage.Offer::isNoisy);
    }

    /**
     * Returns whether two learners that act alike are sure to get the same outcomes. That fails if wins are random and
     * the engine leaps (skips many periods at once), because a leap draws many outcomes together and the learners may
     * leap by different lengths.
     */
    boolean sharesOutcomes() {
        return mode != Mode.LEAPS || !isNoisy();
    }

    TestMatch withHorizon(long other) {
        return new TestMatch(type, actions, other, Math.min(periods, other), stages, adaptive, mode, seed);
    }

    TestMatch endingAt(long period) {
        return new TestMatch(type, actions, horizon, Math.min(period, horizon), stages, adaptive, mode, seed);
    }

    TestMatch withStages(List<Stage> others) {
        return new TestMatch(type, others.get(0).offers().size() + 1, horizon, periods, others, Map.of(), mode, seed);
    }

    TestMatch withType(long other) {
        return new TestMatch(other, actions, horizon, periods, stages, adaptive, mode, seed);
    }

    TestMatch withMode(Mode other) {
        return new TestMatch(type, actions, horizon, periods, stages, adaptive, other, seed);
    }

    /** Returns this match in a mode that does not record every action, which is faster when only totals are needed. */
    TestMatch comparingTotals() {
        return mode == Mode.PERIODS ? withMode(Mode.BLOCKS) : this;
    }

    /**
     * Returns how many periods to play in the next call to the engine, when {@code played} periods are done and play is
     * to stop at {@code end}. A call covers at most about an eighth of the periods played so far. So a learner has to
     * make a new decision soon after any of its counters overflows, which exposes the overflow.
     */
    long nextStretch(long played, long end) {
        long longest = mode == Mode.PERIODS ? LearnerRun.MOST_RECORDED : LONGEST_STRETCH;
        return Math.min(end - played, Math.min(1 + played / 8, longest));
    }

    Match playedBy(Side side) {
        return new Match(
                side.factory(actions),
                type,
                Principals.CATALOG.configure(principal(), Context.of(actions)).factory(),
                new Briefing(new Game(actions, horizon), market(), side.label(), Baseline.NONE));
    }

    /** Returns the contents of an experiment file in which both learners play this match. */
    Map<String, Object> experiment(Side first, Side second, int replications) {
        Map<String, Object> keys = new LinkedHashMap<>();
        LongStream types = IntStream.range(0, market().size()).mapToLong(market()::type);
        keys.put("types", types.mapToObj(Stage::amount).toList());
        keys.put("actions", actions);
        keys.put("horizons", List.of(horizon));
        keys.put("replications", replications);
        keys.put("learners", List.of(first.asEntry(), second.asEntry()));
        keys.put("principals", List.of(principal()));
        return keys;
    }

    /**
     * Returns the engine with which the {@code run} command can replay this match. The result is empty if the match
     * must be simulated period by period and is too long for that.
     */
    Optional<String> engine() {
        return mode == Mode.LEAPS
                ? Optional.of("leap")
                : Optional.of("step").filter(step -> horizon <= Engine.LONGEST_ALWAYS_EXACT);
    }

    /** Describes the match for a message, as in "type 0.4, 3 actions, T = 1000, against one noisy menu". */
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
