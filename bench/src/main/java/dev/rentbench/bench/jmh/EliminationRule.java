package dev.rentbench.bench.jmh;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.text.Spelling;
import java.util.List;

/**
 * Implementations of one test, for the {@link Confidence} benchmark: after every action has been played once more, is
 * some action's confidence interval wholly below another's?
 *
 * <p>{@link Shipped} runs the learner {@code se} itself. The others are rivals that no learner runs. They compute only
 * in doubles, whereas the learner switches to more precise arithmetic when doubles are too close to call.
 */
abstract class EliminationRule {
    static final List<String> NAMES = List.of("recomputed", "squared", "cached", "vectorised", ShippedLearner.SHIPPED);

    /** Each action's total payoff, in micros. */
    final long[] totals;

    /**
     * The square of the confidence radius after one play, in micros. After n plays, the squared radius is this divided
     * by n.
     */
    final double scaleSquared;

    long plays;

    private final long[] startingTotals;
    private final long startingPlays;

    EliminationRule(long[] totals, long horizon, long plays) {
        this.totals = totals.clone();
        scaleSquared = 2 * Math.log((double) horizon) * Money.UNIT * Money.UNIT;
        this.plays = plays;
        startingTotals = totals.clone();
        startingPlays = plays;
    }

    /** Creates the named rule, in a state where every action has had {@code plays} plays and has its total payoff. */
    static EliminationRule named(String name, long[] totals, long horizon, long plays) {
        return switch (name) {
            case "recomputed" -> new Recomputed(totals, horizon, plays);
            case "squared" -> new Squared(totals, horizon, plays);
            case "cached" -> new Cached(totals, horizon, plays);
            case "vectorised" -> vectorised(totals, horizon, plays);
            case ShippedLearner.SHIPPED -> new Shipped(totals, horizon, plays);
            default -> throw new BadInputException(Spelling.unknown("rule", name, NAMES));
        };
    }

    /** Loads the vectorised rule by name, because it is compiled separately, with the incubating Vector API. */
    private static EliminationRule vectorised(long[] totals, long horizon, long plays) {
        try {
            return Class.forName(EliminationRule.class.getName() + "Vectorised")
                    .asSubclass(EliminationRule.class)
                    .getDeclaredConstructor(long[].class, long.class, long.class)
                    .newInstance(totals, horizon, plays);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the vectorised rule cannot be loaded", e);
        }
    }

    /** Goes back to the state in which this rule was created. */
    void restart() {
        System.arraycopy(startingTotals, 0, totals, 0, totals.length);
        plays = startingPlays;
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
        Recomputed(long[] totals, long horizon, long plays) {
            super(totals, horizon, plays);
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
        Squared(long[] totals, long horizon, long plays) {
            super(totals, horizon, plays);
        }
    }

    /**
     * Works out how many more times every action must be played before any could be eliminated, and skips the test
     * until then. The learners use this idea too, but not this code.
     */
    static final class Cached extends EliminationRule {
        private long safeUpTo;

        Cached(long[] totals, long horizon, long plays) {
            super(totals, horizon, plays);
        }

        @Override
        void restart() {
            super.restart();
            safeUpTo = 0;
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

    /**
     * Plays each pass with the learner {@code se}, one period at a time. The learner keeps its own totals. Once it has
     * dropped an action, it cannot play another pass over all of them.
     */
    static final class Shipped extends EliminationRule {
        private final ShippedLearner shipped;
        final CycleLearner learner;

        Shipped(long[] totals, long horizon, long plays) {
            super(totals, horizon, plays);
            shipped = ShippedLearner.eliminating(
                    new Game(totals.length, horizon), ShippedLearner.withPayoffs(totals, plays));
            learner = (CycleLearner) shipped.restart();
        }

        @Override
        void restart() {
            super.restart();
            shipped.restart();
        }

        @Override
        boolean update(long[] payoffs, int first) {
            int actions = totals.length;
            long period = plays * actions;
            for (int i = 0; i < actions; i++) {
                int action = learner.act(++period);
                long payoff = payoffs[first + action];
                // A positive payoff is a win. The sign bit says so without a branch that the CPU could mispredict.
                int won = (int) (-payoff >>> 63);
                learner.observe(period, action, won, Scenarios.TYPE * won - payoff);
            }
            plays++;
            return eliminates();
        }

        @Override
        boolean eliminates() {
            return learner.cycleLength() < totals.length;
        }
    }
}
