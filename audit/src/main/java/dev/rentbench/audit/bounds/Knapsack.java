package dev.rentbench.audit.bounds;

import java.util.Arrays;

/**
 * An upper bound on the total worth of a limited number of plays, shared among actions. A few named actions each have a
 * range of counts and a worth for each play. Each of the other actions takes one of a list of options, which trade a
 * higher count for a lower worth.
 *
 * <p>The bound charges a price μ ≥ 0 for each play, lets each action take its most profitable count, and refunds μ for
 * each available play. Every μ gives a valid bound, so the search for the best μ affects only how tight it is. Not
 * thread-safe.
 */
final class Knapsack {
    private static final int MOST_NAMED = 5;
    private static final int MOST_PRICES = 12;

    /** The search for μ stops when it could lower the bound by no more than this much for each available play. */
    private static final double TOLERANCE = 1e-9;

    /** An upper limit on one action's count, and on the worth of each of its plays. */
    record Limit(double count, double worth) {
        static final Limit NONE = new Limit(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The bound at one price, and its slope in that price, which is the number of plays left over. */
    private record Tangent(double price, double bound, double spare) {}

    private final int actions;
    private final double plays;
    private final double greatestWorth;

    private final double[] fewest = new double[MOST_NAMED];
    private final double[] most = new double[MOST_NAMED];
    private final double[] worths = new double[MOST_NAMED];
    private int named;

    // Option 0 is the least count at the greatest worth. It stands in for the low end of every other option, so only
    // the high ends are stored.
    private double[] optionCounts = new double[16];
    private double[] optionWorths = new double[16];
    private int options;

    /**
     * Creates a knapsack in which no action is named yet.
     *
     * @param leastCount the plays that every action has at least
     * @param greatestWorth the most that any play is worth
     */
    Knapsack(int actions, double plays, double leastCount, double greatestWorth) {
        this.actions = actions;
        this.plays = plays;
        this.greatestWorth = greatestWorth;
        optionCounts[0] = leastCount;
        optionWorths[0] = greatestWorth;
        options = 1;
    }

    /** Forgets the named actions and the options that were added. */
    Knapsack clear() {
        named = 0;
        options = 1;
        return this;
    }

    /** Names one of the actions. A worth of −∞ means that no such action can exist. */
    Knapsack name(double fewestPlays, double mostPlays, double worth) {
        fewest[named] = fewestPlays;
        most[named] = mostPlays;
        worths[named++] = worth;
        return this;
    }

    /** Lets any action that is not named have up to {@code count} plays of this worth. */
    Knapsack option(double count, double worth) {
        if (worth > Double.NEGATIVE_INFINITY) {
            if (options == optionCounts.length) {
                optionCounts = Arrays.copyOf(optionCounts, 2 * options);
                optionWorths = Arrays.copyOf(optionWorths, 2 * options);
            }
            optionCounts[options] = count;
            optionWorths[options++] = worth;
        }
        return this;
    }

    /**
     * Returns the bound, or −∞ if the actions cannot all exist.
     *
     * @param limit unless it is {@link Limit#NONE}, at least one action is not named and also obeys this limit
     */
    double bound(Limit limit) {
        int free = actions - named - (limit.equals(Limit.NONE) ? 0 : 1);
        boolean possible = free >= 0;
        for (int i = 0; i < named; i++) {
            possible &= worths[i] > Double.NEGATIVE_INFINITY;
        }
        if (!possible) {
            return Double.NEGATIVE_INFINITY;
        }
        // At this price no play makes a profit, so every action takes its least count.
        Tangent high = at(greatestWorth + 1, free, limit);
        if (high.spare() < 0) {
            return Double.NEGATIVE_INFINITY;
        }
        Tangent low = at(0, free, limit);
        double best = low.bound();
        // The bound is convex in the price. Each round tries the price at which the two best tangents cross.
        for (int i = 0; i < MOST_PRICES && low.spare() < 0; i++) {
            double rise = (low.bound() - high.bound() + high.spare() * (high.price() - low.price()))
                    / (high.spare() - low.spare());
            Tangent next = at(Math.max(0, low.price() + rise), free, limit);
            best = Math.min(best, next.bound());
            if (best <= low.bound() + rise * low.spare() + TOLERANCE * plays) {
                break;
            }
            if (next.spare() < 0) {
                low = next;
            } else {
                high = next;
            }
        }
        return best;
    }

    private Tangent at(double price, int free, Limit limit) {
        Limit chosen = bestOption(price, Limit.NONE);
        double bound = price * plays + free * chosen.count() * (chosen.worth() - price);
        double spare = plays - free * chosen.count();
        if (named + free < actions) {
            Limit limited = bestOption(price, limit);
            bound += limited.count() * (limited.worth() - price);
            spare -= limited.count();
        }
        for (int i = 0; i < named; i++) {
            double taken = worths[i] > price ? most[i] : fewest[i];
            bound += taken * (worths[i] - price);
            spare -= taken;
        }
        return new Tangent(price, bound, spare);
    }

    /** Returns the count and worth of the most profitable option, once every option is cut down to the limit. */
    private Limit bestOption(double price, Limit limit) {
        double bestCount = 0;
        double bestWorth = 0;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < options; i++) {
            double count = optionCounts[i] < limit.count() ? optionCounts[i] : limit.count();
            double worth = optionWorths[i] < limit.worth() ? optionWorths[i] : limit.worth();
            if (count * (worth - price) > greatest) {
                greatest = count * (worth - price);
                bestCount = count;
                bestWorth = worth;
            }
        }
        return new Limit(bestCount, bestWorth);
    }
}
