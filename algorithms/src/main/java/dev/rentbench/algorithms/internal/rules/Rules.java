package dev.rentbench.algorithms.internal.rules;

import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.internal.confidence.Drift;
import dev.rentbench.core.internal.confidence.Intervals;
import dev.rentbench.core.internal.confidence.Tallies;
import java.util.Optional;

/**
 * How a learner with a first phase explores, eliminates and triggers, in one game and for one type.
 *
 * @param baselinePlays of each action in the opening round robin; 0 if there is none
 * @param firstExplored 1 if the round robin leaves out action 0, whose outcome is known; otherwise 0
 * @param elimination the intervals on payoffs; empty for a learner that commits when the round robin ends
 * @param watchesOnlyBest whether the trigger has a baseline only for the first phase's best action
 */
public record Rules(
        long baselinePlays,
        int firstExplored,
        Optional<Intervals> elimination,
        Optional<Drift> drift,
        boolean watchesOnlyBest) {
    /** The tight learner's baseline, in multiples of √T. {@code docs/tight.md} has the trade-off. */
    private static final int TIGHT_BASELINE = 18;

    /** From the chord under √n over a doubling: 8·(√2 − 1)·(2 − √2), rounded down. */
    private static final double CHORD = 1.94;

    /** A family of learners, by game and type. */
    @FunctionalInterface
    public interface Family {
        Rules of(Game game, long type);
    }

    /** A factory whose learners follow such rules. */
    public interface Declared {
        Rules rules(Game game, long type);
    }

    public static Family uniformExploration(boolean triggers) {
        return (game, type) -> {
            double horizon = (double) game.horizon();
            long plays = Math.max(1, (long) Math.ceil(StrictMath.cbrt(horizon * horizon * StrictMath.log(horizon))));
            return new Rules(
                    plays,
                    0,
                    Optional.empty(),
                    triggers ? Optional.of(Drift.paper(new Intervals(game.horizon()), plays)) : Optional.empty(),
                    false);
        };
    }

    public static Rules successiveElimination(Game game, long type) {
        return new Rules(0, 0, Optional.of(new Intervals(game.horizon())), Optional.empty(), false);
    }

    public static Family triggeredElimination(boolean watchesOnlyBest) {
        return (game, type) -> {
            Intervals intervals = new Intervals(game.horizon());
            long plays = rootOfHorizon(game);
            return new Rules(
                    plays, 0, Optional.of(intervals), Optional.of(Drift.paper(intervals, plays)), watchesOnlyBest);
        };
    }

    /** Each of the two tests errs with probability at most 1/√T. {@code docs/tight.md} has the proofs. */
    public static Rules tight(Game game, long type) {
        long plays = TIGHT_BASELINE * rootOfHorizon(game);
        double oddsAgainstError = Math.sqrt((double) game.horizon());
        int watched = game.actions() - 1;
        double band = Money.UNIT * Math.sqrt(StrictMath.log(4.0 * watched * oddsAgainstError) / (2.0 * (double) plays));
        int doublings = Long.SIZE - Long.numberOfLeadingZeros(1 + game.horizon() / plays);
        double scale = (double) (type + Money.MAX_PRICE)
                * Math.sqrt(StrictMath.log(2.0 * watched * doublings * oddsAgainstError) / CHORD);
        return new Rules(plays, 1, Optional.of(Intervals.withRadiusOfOne(scale)), Optional.of(Drift.band(band)), false);
    }

    public long baselinePeriods(Game game) {
        return baselinePlays * (game.actions() - firstExplored);
    }

    /** The round robin's action in a period. */
    public int explored(Game game, long period) {
        return firstExplored == 0 ? (int) (period % game.actions()) : 1 + (int) ((period - 1) % (game.actions() - 1));
    }

    /** Tallies to start from, which credit action 0 with the plays that it is spared. */
    public Tallies freshTallies(Game game) {
        Tallies tallies = new Tallies(game.actions());
        tallies.add(0, firstExplored * baselinePlays, 0, 0);
        return tallies;
    }

    private static long rootOfHorizon(Game game) {
        return (long) Math.ceil(Math.sqrt((double) game.horizon()));
    }
}
