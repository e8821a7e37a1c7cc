package dev.rentbench.core.internal.tau;

import dev.rentbench.core.Game;
import dev.rentbench.core.spi.tau.Outlook;
import dev.rentbench.core.spi.tau.TauModel;

/** A model's latest {@link Outlook}, and the longest block that it allows. */
final class Chances implements Outlook {
    /** How far the probabilities may sum from 1 before the model is taken to be wrong. */
    private static final double MOST_SUM_ERROR = 0.01;

    final double[] probabilities;
    final double[] trends;
    final boolean[] rare;

    private final double tolerance;
    private final Averaging averaging;
    private int watched = Game.NO_ACTION;
    private double rareShare;
    private double total;
    private double longest;

    /** The greatest variance that a period adds to a log-probability through one action's plays. */
    private double scatter;

    Chances(int actions, double tolerance, Averaging averaging) {
        this.tolerance = tolerance;
        this.averaging = averaging;
        probabilities = new double[actions];
        trends = new double[actions];
        rare = new boolean[actions];
    }

    /** Asks the model, and returns whether its answer is a distribution. */
    boolean refresh(TauModel model, long played, int watchedAction) {
        watched = watchedAction;
        rareShare = 0;
        total = 0;
        scatter = 0;
        longest = Double.POSITIVE_INFINITY;
        model.forecast(played, this);
        double drift = 0;
        for (int action = 0; action < trends.length; action++) {
            if (isInBulk(action) && Math.abs(trends[action]) > drift) {
                drift = Math.abs(trends[action]);
            }
        }
        limitTo(tolerance / drift);
        limitTo(tolerance * tolerance / scatter);
        return Math.abs(total - 1) <= MOST_SUM_ERROR;
    }

    double longestBlock() {
        return longest;
    }

    double rareShare() {
        return rareShare;
    }

    /** The sum of the probabilities that the model gave. */
    double total() {
        return total;
    }

    @Override
    public double tolerance() {
        return tolerance;
    }

    @Override
    public int watchedAction() {
        return watched;
    }

    @Override
    public void setChance(int action, double probability, double impact) {
        total += probability >= 0 ? probability : Double.NaN;
        trends[action] = 0;
        if (isHeld(action)) {
            probabilities[action] = averaging.heldProbability(action);
            rare[action] = false;
            return;
        }
        probabilities[action] = probability;
        rare[action] = !(impact <= tolerance) || action == watched;
        if (rare[action]) {
            rareShare += probability;
        } else if (probability * impact * impact > scatter) {
            scatter = probability * impact * impact;
        }
    }

    @Override
    public boolean isInBulk(int action) {
        return !rare[action] && !isHeld(action);
    }

    @Override
    public boolean isHeld(int action) {
        return averaging.isHeld(action);
    }

    @Override
    public double commonShare() {
        return 1 - rareShare;
    }

    @Override
    public void setTrend(int action, double perPeriod) {
        trends[action] = isHeld(action) ? 0 : perPeriod;
    }

    @Override
    public void limitTo(double periods) {
        if (periods < longest) {
            longest = periods;
        }
    }
}
