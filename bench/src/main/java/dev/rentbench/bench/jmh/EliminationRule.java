package dev.rentbench.bench.jmh;

import dev.rentbench.core.Money;
import dev.rentbench.core.text.Spelling;
import java.util.List;
import java.util.Locale;

/**
 * Alternative implementations of one test, for the {@link Confidence} benchmark: after every action has been played
 * once more, is some action's confidence interval wholly below another's?
 *
 * <p>All of them compute in doubles. The real learners use the {@link Cached} method, and switch to more precise
 * arithmetic when doubles are too close to call.
 */
abstract class EliminationRule {
    static final List<String> NAMES = List.of("recomputed", "squared", "cached", "vectorised");

    /** Each action's total payoff, in micros. */
    final long[] totals;

    /**
     * The square of the confidence radius after one play, in micros. After n plays, the squared radius is this divided
     * by n.
     */
    final double scaleSquared;

    long plays;

    EliminationRule(int actions, long horizon, long plays) {
        totals = new long[actions];
        scaleSquared = 2 * Math.log((double) horizon) * Money.UNIT * Money.UNIT;
        this.plays = plays;
    }

    /**
     * Creates the named rule, in a state where every action has had {@code plays} plays and has a total payoff of 0.
     */
    static EliminationRule named(String name, int actions, long horizon, long plays) {
        try {
            // The class is loaded by name because the vectorised rule is compiled separately, with the incubating
            // Vector API.
            String className = EliminationRule.class.getName()
                    + (name.equals("vectorised") ? "" : "$")
                    + name.substring(0, 1).toUpperCase(Locale.ROOT)
                    + name.substring(1);
            return Class.forName(className)
                    .asSubclass(EliminationRule.class)
                    .getDeclaredConstructor(int.class, long.class, long.class)
                    .newInstance(actions, horizon, plays);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(Spelling.unknown("rule", name, NAMES), e);
        }
    }

    /**
     * Adds one payoff to each action's total, reading them from {@code payoffs[first]} on. Returns whether some action
     * can now be eliminated, because its confidence interval lies wholly below another action's.
     */
    boolean update(long[] payoffs, int first) {
        for (int action = 0; action < totals.length; action++) {
            totals[action] += payoffs[first + action];
        }
        plays++;
        return eliminates();
    }

    /**
     * Returns whether some action can be eliminated, because its confidence interval lies wholly below another
     * action's. By default this compares the squared gap between the best and worst totals with a limit; subclasses may
     * decide in other ways.
     */
    boolean eliminates() {
        return exceeds(spread());
    }

    final boolean exceeds(long spread) {
        return (double) spread * (double) spread > 4 * scaleSquared * (double) plays;
    }

    final long spread() {
        long highest = totals[0];
        long lowest = totals[0];
        for (long total : totals) {
            highest = Math.max(highest, total);
            lowest = Math.min(lowest, total);
        }
        return highest - lowest;
    }

    /** Computes every action's mean and confidence radius anew each time, as the textbook definition does. */
    static final class Recomputed extends EliminationRule {
        Recomputed(int actions, long horizon, long plays) {
            super(actions, horizon, plays);
        }

        @Override
        boolean eliminates() {
            double highestLower = Double.NEGATIVE_INFINITY;
            double lowestUpper = Double.POSITIVE_INFINITY;
            for (long total : totals) {
                double mean = (double) total / (double) plays;
                double radius = Math.sqrt(scaleSquared / (double) plays);
                highestLower = Math.max(highestLower, mean - radius);
                lowestUpper = Math.min(lowestUpper, mean + radius);
            }
            return highestLower > lowestUpper;
        }
    }

    /**
     * Uses the inherited test of whether two confidence intervals overlap, which squares both sides of the comparison
     * and so needs no square root or division.
     */
    static final class Squared extends EliminationRule {
        Squared(int actions, long horizon, long plays) {
            super(actions, horizon, plays);
        }
    }

    /**
     * Works out how many more times every action must be played before any could be eliminated, and skips the test
     * until then.
     */
    static final class Cached extends EliminationRule {
        private long safeUpTo;

        Cached(int actions, long horizon, long plays) {
            super(actions, horizon, plays);
        }

        @Override
        boolean eliminates() {
            if (plays <= safeUpTo) {
                return false;
            }
            double margin = 2 * Math.sqrt(scaleSquared * (double) plays) - (double) spread();
            safeUpTo = plays + (long) (margin / Money.UNIT);
            return margin < 0;
        }
    }
}
