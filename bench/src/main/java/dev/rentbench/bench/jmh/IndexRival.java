package dev.rentbench.bench.jmh;

import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Tallies;

/**
 * Rivals of {@code ucb} and {@code kl-ucb}, for the {@link Confidence} benchmark. In every period they compute every
 * action's index anew, as the textbook definitions do, and play the highest. They compute only in doubles, so at high
 * counts they can put two nearly equal indices in the wrong order.
 */
abstract class IndexRival implements Learner {
    private final long[] plays;
    private final long[] payoffs;

    private IndexRival(Tallies start) {
        plays = new long[start.actions()];
        payoffs = new long[start.actions()];
        for (int action = 0; action < plays.length; action++) {
            plays[action] = start.plays(action);
            payoffs[action] = start.payoff(action, Scenarios.TYPE);
        }
    }

    /** Returns the upper confidence bound on a mean payoff over this many plays. Both amounts are in micros. */
    abstract double bound(double mean, double plays, long period);

    final double index(int action, long period) {
        return bound((double) payoffs[action] / (double) plays[action], (double) plays[action], period);
    }

    @Override
    public final int act(long period) {
        int best = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < plays.length; action++) {
            double index = index(action, period);
            if (index > highest) {
                best = action;
                highest = index;
            }
        }
        return best;
    }

    @Override
    public final void observe(long period, int action, int won, long paid) {
        plays[action]++;
        payoffs[action] += Scenarios.TYPE * won - paid;
    }

    /** The mean plus sqrt(2 ln T / n). */
    static final class OfUcb extends IndexRival {
        private final double scaleSquared;

        OfUcb(Game game, Tallies start) {
            super(start);
            scaleSquared = 2 * Math.log((double) game.horizon()) * Money.UNIT * Money.UNIT;
        }

        @Override
        double bound(double mean, double plays, long period) {
            return mean + Math.sqrt(scaleSquared / plays);
        }
    }

    /** The greatest reward q for which n·kl(mean, q) ≤ ln t, found by bisection. A reward is a payoff plus 1/2. */
    static final class OfKlUcb extends IndexRival {
        /** The learner solves for its indices to the same precision. */
        private static final double TOLERANCE = 1e-12;

        OfKlUcb(Tallies start) {
            super(start);
        }

        @Override
        double bound(double mean, double plays, long period) {
            double reward = mean / Money.UNIT + 0.5;
            double allowed = Math.log((double) period) / plays;
            // By Pinsker's inequality, the bound is at most sqrt(allowed / 2) above the mean.
            double low = reward;
            double high = Math.min(1, reward + Math.sqrt(allowed / 2));
            while (high - low > TOLERANCE) {
                double middle = (low + high) / 2;
                double divergence =
                        reward * Math.log(reward / middle) + (1 - reward) * Math.log((1 - reward) / (1 - middle));
                if (divergence <= allowed) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            return (low - 0.5) * Money.UNIT;
        }
    }
}
