package dev.rentbench.algorithms.internal.phased;

import dev.rentbench.algorithms.internal.confidence.Intervals;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.spi.Tallies;
import java.util.Optional;

/**
 * Says how a two-phase learner explores, eliminates actions and tests for drift, in one game and for one type.
 *
 * @param baselinePlays how many times the opening round robin plays each action; 0 if there is no round robin
 * @param firstExplored 1 if the round robin leaves out action 0, whose outcome is known; otherwise 0
 * @param elimination the confidence intervals on payoffs by which actions are dropped; empty for a learner that commits
 *     to one action when the round robin ends
 * @param drift the test that makes the learner opt out; empty for a learner without a trigger
 * @param watchesOnlyBest whether the drift test applies only to the action that was best in the round robin
 */
record PhaseRules(
        long baselinePlays,
        int firstExplored,
        Optional<Intervals> elimination,
        Optional<Drift> drift,
        boolean watchesOnlyBest) {
    /**
     * The baseline of {@code ue-se-t-tight} plays each action this many times √T. A longer baseline detects smaller
     * drift but adds regret, as {@code docs/reference/tight.md} explains.
     */
    private static final int TIGHT_BASELINE = 18;

    /**
     * The constant 8·(√2 − 1)·(2 − √2), rounded down, in the elimination radius of {@code ue-se-t-tight}. It comes from
     * the proof in {@code docs/how-it-works/proofs.md}, which bounds √n from below by its chord between N and 2N.
     */
    private static final double CHORD = 1.94;

    /** Computes one learner's rules for a given game and type (the buyer's value of a win). */
    @FunctionalInterface
    interface ByGame {
        PhaseRules of(Game game, long type);
    }

    static PhaseRules uniformExploration(Game game, boolean triggers) {
        double horizon = (double) game.horizon();
        long plays = Math.max(1, (long) Math.ceil(StrictMath.cbrt(horizon * horizon * StrictMath.log(horizon))));
        Optional<Drift> drift =
                triggers ? Optional.of(Drift.paper(new Intervals(game.horizon()), plays)) : Optional.empty();
        return new PhaseRules(plays, 0, Optional.empty(), drift, false);
    }

    static PhaseRules successiveElimination(Game game, long type) {
        return new PhaseRules(0, 0, Optional.of(new Intervals(game.horizon())), Optional.empty(), false);
    }

    static PhaseRules triggeredElimination(Game game, boolean watchesOnlyBest) {
        Intervals intervals = new Intervals(game.horizon());
        long plays = rootOfHorizon(game);
        Drift drift = Drift.paper(intervals, plays);
        return new PhaseRules(plays, 0, Optional.of(intervals), Optional.of(drift), watchesOnlyBest);
    }

    /**
     * Returns the rules of the learner {@code ue-se-t-tight}. Over T periods against a seller whose terms do not
     * change, the chance that it wrongly detects drift is at most 1/√T, and so is the chance that it wrongly drops an
     * action. {@code docs/how-it-works/proofs.md} has the proofs.
     */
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

    /**
     * Converts these rules to the public form, which is read when searching for attacks on the learner. That form
     * cannot express {@code watchesOnlyBest}.
     */
    Rules declared() {
        Optional<Rules.Radius> radius = elimination.map(intervals -> new Rules.Radius(0, intervals.radius(1)));
        return new Rules(baselinePlays, firstExplored == 0, radius, drift.map(Drift::trigger));
    }

    /** Returns the action with the greatest total payoff. A tie goes to the lowest-numbered action. */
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

    /** Returns the action that the opening round robin plays in the given period. */
    int explored(Game game, long period) {
        return firstExplored == 0 ? (int) (period % game.actions()) : 1 + (int) ((period - 1) % (game.actions() - 1));
    }

    /**
     * Returns the tallies that a learner starts with. If the round robin leaves out action 0, that action is credited
     * with the plays that it would have had, so that all actions have equal counts when the round robin ends.
     */
    Tallies freshTallies(Game game) {
        Tallies tallies = new Tallies(game.actions());
        tallies.add(0, firstExplored * baselinePlays, 0, 0);
        return tallies;
    }

    private static long rootOfHorizon(Game game) {
        return (long) Math.ceil(Math.sqrt((double) game.horizon()));
    }
}
