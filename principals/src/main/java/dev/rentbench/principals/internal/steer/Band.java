package dev.rentbench.principals.internal.steer;

import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Rules;

/**
 * The range within which an action's total wins, or its total payment, can stay without firing the learner's trigger.
 * Totals are in micros, and a win counts as {@link Money#UNIT}.
 *
 * @param mean the action's mean during the baseline, around which the range lies
 */
record Band(double mean, Rules.Radius radius) {
    /** The radius used for a learner that does not test for drift. It is wide enough to allow every possible mean. */
    private static final Rules.Radius UNWATCHED = new Rules.Radius(2.0 * Money.UNIT, 0);

    /**
     * The band is narrowed by this many micros for each play, so that rounding error, here or in the learner's own
     * test, cannot fire the trigger.
     */
    private static final double ROUNDING = 1e-8;

    static Rules.Radius allocationRadius(Rules rules) {
        return rules.trigger().map(Rules.Trigger::allocation).orElse(UNWATCHED);
    }

    static Rules.Radius paymentRadius(Rules rules) {
        return rules.trigger().map(Rules.Trigger::payment).orElse(UNWATCHED);
    }

    /**
     * Returns the highest total that the learner's drift test tolerates after this many plays. This is concave in the
     * plays and {@link #least} is convex, so every total on a straight line between two tolerated totals is tolerated
     * too.
     */
    double most(long plays) {
        return mean * (double) plays + reach(plays);
    }

    double least(long plays) {
        return mean * (double) plays - reach(plays);
    }

    private double reach(long plays) {
        return radius.ofTotal(plays) - ROUNDING * (double) plays - 1;
    }
}
