package dev.rentbench.algorithms.internal.phased;

import dev.rentbench.algorithms.internal.confidence.Intervals;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.spi.Tallies;
import java.util.Optional;

/**
 * How a learner with a first phase explores, eliminates and triggers, in one game and for one type.
 *
 * @param baselinePlays of each action in the opening round robin; 0 if there is none
 * @param firstExplored 1 if the round robin leaves out action 0, whose outcome is known; otherwise 0
 * @param elimination the intervals on payoffs; empty for a learner that commits when the round robin ends
 * @param watchesOnlyBest whether the trigger has a baseline only for the first phase's best action
 */
record PhaseRules(
        long baselinePlays,
        int firstExplored,
        Optional<Intervals> elimination,
        Optional<Drift> drift,
        boolean watchesOnlyBest) {
    /** The tight learner's baseline, in multiples of √T. {@code docs/reference/tight.md} has the trade-off. */
    private static final int TIGHT_BASELINE = 18;

    /** From the chord under √n over a doubling: 8·(√2 − 1)·(2 − √2), rounded down. */
    private static final double CHORD = 1.94;

    /** One learner's rules, for any game and type. */
    @FunctionalInterface
    interface ByGame {
        PhaseRules of(Game game, long type);
    }

    static ByGame uniformExploration(boolean triggers) {
        return (game, type) -> {
            double horizon = (double) game.horizon();
            long plays = Math.max(1, (long) Math.ceil(StrictMath.cbrt(horizon * horizon * StrictMath.log(horizon))));
            return new PhaseRules(
                    plays,
                    0,
                    Optional.empty(),
                    triggers ? Optional.of(Drift.paper(new Intervals(game.horizon()), plays)) : Optional.empty(),
                    false);
        };
    }

    static PhaseRules successiveElimination(Game game, long type) {
        return new PhaseRules(0, 0, Optional.of(new Intervals(game.horizon())), Optional.empty(), false);
    }

    static ByGame triggeredElimination(boolean watchesOnlyBest) {
        return (game, type) -> {
            Intervals intervals = new Intervals(game.horizon());
            long plays = rootOfHorizon(game);
            return new PhaseRules(
                    plays, 0, Optional.of(intervals), Optional.of(Drift.paper(intervals, plays)), watchesOnlyBest);
        };
    }

    /** Each of the two tests errs with probability at most 1/√T. {@code docs/reference/tight.md} has the proofs. */
    static PhaseRules tight(Game game, long type) {
        long plays = TIGHT_BASELINE * rootOfHorizon(game);
        double oddsAgainstError = Math.sqrt((double) game.horizon());
        int watched = game.actions() - 1;
        double band = Money.UNIT * Math.sqrt(StrictMath.log(4.0 * watched * oddsAgainstError) / (2.0 * (double) plays));
        int doublings = Long.SIZE - Long.numberOfLeadingZeros(1 + game.horizon() / plays);
        double scale = (double) (type + Money.MAX_PRICE)
                * Math.sqrt(StrictMath.log(2.0 * watched * doublings * oddsAgainstError) / CHORD);
        return new PhaseRules(
                plays, 1, Optional.of(Intervals.withRadiusOfOne(scale)), Optional.of(Drift.band(band)), false);
    }

    /** The same rules in the terms that audits read. Those have no way to say {@code watchesOnlyBest}. */
    Rules declared() {
        return new Rules(
                baselinePlays,
                firstExplored == 0,
                elimination.map(intervals -> new Rules.Radius(0, intervals.radius(1))),
                drift.map(Drift::trigger));
    }

    /** The action with the greatest total payoff; of equals, the lowest. */
    static int bestAction(Tallies tallies, long type) {
        int best = 0;
        for (int action = 1; action < tallies.actions(); action++) {
            if (tallies.payoff(action, type) > tallies.payoff(best, type)) {
                best = action;
            }
        }
        return best;
    }

    long baselinePeriods(Game game) {
        return baselinePlays * (game.actions() - firstExplored);
    }

    /** The round robin's action in a period. */
    int explored(Game game, long period) {
        return firstExplored == 0 ? (int) (period % game.actions()) : 1 + (int) ((period - 1) % (game.actions() - 1));
    }

    /** Tallies to start from, which credit action 0 with the plays that it is spared. */
    Tallies freshTallies(Game game) {
        Tallies tallies = new Tallies(game.actions());
        tallies.add(0, firstExplored * baselinePlays, 0, 0);
        return tallies;
    }

    private static long rootOfHorizon(Game game) {
        return (long) Math.ceil(Math.sqrt((double) game.horizon()));
    }
}
