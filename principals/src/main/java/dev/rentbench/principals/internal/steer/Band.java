package dev.rentbench.principals.internal.steer;

import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Rules;

/** The totals, in micros, that one of an action's two quantities may reach without firing the trigger. */
record Band(double mean, Rules.Radius radius) {
    /** Without a trigger any mean will do. */
    private static final Rules.Radius UNWATCHED = new Rules.Radius(2.0 * Money.UNIT, 0);

    /** Kept clear of the edge, in micros a play, for the rounding in the learner's test and in ours. */
    private static final double ROUNDING = 1e-8;

    static Rules.Radius allocationRadius(Rules rules) {
        return rules.trigger().map(Rules.Trigger::allocation).orElse(UNWATCHED);
    }

    static Rules.Radius paymentRadius(Rules rules) {
        return rules.trigger().map(Rules.Trigger::payment).orElse(UNWATCHED);
    }

    /** It is concave, and {@link #least} convex, so a straight line between two allowed totals is allowed. */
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
