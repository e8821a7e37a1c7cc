package dev.rentbench.audit;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.Observer;
import dev.rentbench.experiments.sweep.MatchTimer;

/**
 * The plan for auditing one horizon: which games to play attacks in, and how much work to spend. Effort is counted in
 * work and never in time, so an audit does the same on every machine.
 *
 * @param searched the game in which attacks are compared
 * @param confirmed the game in which the chosen attacks are replayed to get the reported figures
 * @param random whether a match in the search is a noisy sample, because the learner is random or is tau-leapt
 * @param work the total work to spend, in the unit of {@link Observer#work}
 * @param multiple the effort asked for, as a multiple of the default
 */
public record Effort(AuditedGame searched, AuditedGame confirmed, boolean random, double work, double multiple) {

    /**
     * The default work for two types and a horizon up to {@link #BASE_HORIZON}. A deterministic learner gets half as
     * much, because its matches have no noise to average out.
     */
    private static final double WORK = 6e8;

    /**
     * Matches longer than this are costly even when tau-leapt (simulated approximately, in blocks of periods). Beyond
     * this horizon, an audit's work grows as the sixth root of the horizon.
     */
    private static final long BASE_HORIZON = 100_000_000;

    /**
     * An attack can stop the simulation from skipping blocks of periods, which makes the match very slow. The search
     * therefore abandons a match after this much work. Beyond {@link #BASE_HORIZON}, the limit grows as the fourth root
     * of the horizon.
     */
    private static final double MATCH_LIMIT = 1e7;

    /** With more actions than this, the limit on a match's work grows in proportion to the number of actions. */
    private static final double BASE_ACTIONS = 4;

    /**
     * Up to this horizon, the chosen attacks are replayed without tau-leaping, so their figures are not approximate.
     */
    private static final long LONGEST_CONFIRMED_EXACTLY = 2_000_000;

    // However small the effort, an audit plays about this many matches for each type, plus this many others.
    private static final int LEAST_MATCHES_A_TYPE = 14;
    private static final int LEAST_OTHER_MATCHES = 8;

    static Effort of(AuditedGame exact, boolean learnerIsRandom, double multiple) {
        long horizon = exact.game().horizon();
        int types = exact.market().size();
        double longer = Math.sqrt(Math.sqrt(Math.max(1, (double) horizon / BASE_HORIZON)));
        double work = multiple
                * (learnerIsRandom ? WORK : WORK / 2)
                * Math.sqrt(Math.max(1, types / 2.0))
                * StrictMath.cbrt(longer * longer);
        boolean isShort = horizon <= LONGEST_CONFIRMED_EXACTLY;
        boolean approximates = exact.approximate().fastestEngine() == Engine.TAU_LEAP && (learnerIsRandom || !isShort);
        AuditedGame unlimited = approximates ? exact.approximate() : exact;
        boolean steps = unlimited.fastestEngine() == Engine.STEP;
        double limit = MATCH_LIMIT
                * longer
                * Math.max(1, multiple)
                * Math.max(1, exact.game().actions() / BASE_ACTIONS);
        AuditedGame searched = steps ? unlimited : unlimited.limitedTo(limit);
        return new Effort(searched, isShort ? exact : unlimited, learnerIsRandom || approximates, work, multiple);
    }

    public long horizon() {
        return searched.game().horizon();
    }

    /**
     * Returns whether the search must simulate every period of every match, because it cannot skip blocks of periods
     * for this learner.
     */
    public boolean steps() {
        return searched.fastestEngine() == Engine.STEP;
    }

    /** Returns how many periods the smallest possible audit of this horizon plays, if none can be skipped. */
    public double leastPeriods() {
        return (double) horizon() * (LEAST_MATCHES_A_TYPE * searched.market().size() + LEAST_OTHER_MATCHES);
    }

    /**
     * Measures how long the learner takes to play one period on this machine. The timing is used only to tell the user
     * what an audit will cost, or to refuse one; it never affects the figures.
     */
    public double secondsPerPeriod() {
        Match match = searched.match("myerson", searched.market().type(0));
        double nanos =
                MatchTimer.stepped(match, () -> "a timed match against myerson").orElse(0);
        return nanos / 1e9 / (double) horizon();
    }
}
