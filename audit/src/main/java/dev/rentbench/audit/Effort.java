package dev.rentbench.audit;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Observer;
import dev.rentbench.experiments.sweep.MatchTimer;

/**
 * How one horizon is audited. It is counted in work and never in time, so it is the same on every machine.
 *
 * @param searched the game that attacks are compared in
 * @param rehearsed a shorter one to tune them in first, if that one is too dear to play often; otherwise the same
 * @param confirmed the game that the reported figures come from
 * @param random whether one match of the search is only a sample
 * @param work in the unit of {@link Observer#work}
 * @param multiple of the default effort
 */
public record Effort(
        AuditedGame searched,
        AuditedGame rehearsed,
        AuditedGame confirmed,
        boolean random,
        double work,
        double multiple) {
    /** The default work, for two types and a horizon up to {@link #PLAIN_HORIZON}. With no noise to average out, half will do. */
    private static final double WORK = 6e8;

    /** A tau-leapt match beyond it is dear, so attacks are tuned here first, and the work grows as the sixth root. */
    private static final long PLAIN_HORIZON = 100_000_000;

    /** The search abandons a match that leaps but takes this much work, or beyond that horizon its fourth root more. */
    private static final double MATCH_LIMIT = 1e7;

    /** That limit grows with the actions beyond so many. */
    private static final double PLAIN_ACTIONS = 4;

    /** Up to here the reported figures are exact for every learner. */
    private static final long LONGEST_CONFIRMED_EXACTLY = 2_000_000;

    /** A learner that steps is tuned at a horizon at which the work pays for so many matches of each type. */
    private static final double LEAST_TUNING_MATCHES = 150;

    private static final long SHORTEST_REHEARSAL = 10_000;

    // What an audit plays however little work it has: matches of each type, and of one.
    private static final int LEAST_MATCHES_A_TYPE = 14;
    private static final int LEAST_OTHER_MATCHES = 8;

    static Effort of(AuditedGame exact, boolean learnerIsRandom, double multiple) {
        long horizon = exact.game().horizon();
        int types = exact.market().size();
        double longer = Math.sqrt(Math.sqrt(Math.max(1, (double) horizon / PLAIN_HORIZON)));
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
                * Math.max(1, exact.game().actions() / PLAIN_ACTIONS);
        AuditedGame searched = steps ? unlimited : unlimited.limitedTo(limit);
        long affordable = steps
                ? Math.max(SHORTEST_REHEARSAL, (long) (work / types / LEAST_TUNING_MATCHES))
                : approximates ? PLAIN_HORIZON : horizon;
        return new Effort(
                searched,
                searched.withHorizon(Math.min(horizon, affordable)),
                isShort ? exact : unlimited,
                learnerIsRandom || approximates,
                work,
                multiple);
    }

    public long horizon() {
        return searched.game().horizon();
    }

    /** Whether every period of every match is played. */
    public boolean steps() {
        return searched.fastestEngine() == Engine.STEP;
    }

    /** The periods that a learner which steps must play at least. */
    public double leastPeriods() {
        return (double) horizon() * (LEAST_MATCHES_A_TYPE * searched.market().size() + LEAST_OTHER_MATCHES);
    }

    /** Times a stepped match on this machine. It serves only to tell the user. */
    public double secondsPerPeriod() {
        return MatchTimer.stepped(
                                searched.match("myerson", searched.market().type(0)),
                                () -> "a timed match against myerson")
                        .orElse(0)
                / 1e9
                / (double) horizon();
    }

    boolean rehearses() {
        return rehearsed.game().horizon() < horizon();
    }
}
