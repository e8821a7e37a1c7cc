package dev.rentbench.bench.jmh;

import dev.rentbench.core.Money;
import dev.rentbench.core.text.Spelling;
import java.util.List;
import java.util.Locale;

/**
 * Rival ways to make one decision: after a pass, is some action's interval wholly below another's? All work in doubles;
 * the learners use the cached one, and settle a tie that doubles cannot in wider arithmetic.
 */
abstract class EliminationRule {
    static final List<String> NAMES = List.of("recomputed", "squared", "cached", "vectorised");

    /** Each action's total payoff, in micros. */
    final long[] totals;

    /** The square of ρ(1), in micros. */
    final double scaleSquared;

    long plays;

    EliminationRule(int actions, long horizon, long plays) {
        totals = new long[actions];
        scaleSquared = 2 * Math.log((double) horizon) * Money.UNIT * Money.UNIT;
        this.plays = plays;
    }

    /** Starts with a total of 0 for each action after so many plays. */
    static EliminationRule named(String name, int actions, long horizon, long plays) {
        try {
            // By name, because the vectorised rule is compiled apart.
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

    /** Adds a payoff for each action, starting at {@code payoffs[first]}, and decides. */
    boolean update(long[] payoffs, int first) {
        for (int action = 0; action < totals.length; action++) {
            totals[action] += payoffs[first + action];
        }
        plays++;
        return eliminates();
    }

    /** The squared comparison, unless a rival has another way. */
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

    /** A mean and a radius for every action, as the definition reads. */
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

    /** The test multiplied through and squared: no root and no division. */
    static final class Squared extends EliminationRule {
        Squared(int actions, long horizon, long plays) {
            super(actions, horizon, plays);
        }
    }

    /** Works out how many passes cannot close the margin, and looks at nothing until they are over. */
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
