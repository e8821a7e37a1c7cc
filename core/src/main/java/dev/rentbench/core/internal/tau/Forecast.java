package dev.rentbench.core.internal.tau;

import dev.rentbench.core.Game;
import dev.rentbench.core.spi.tau.Outlook;
import dev.rentbench.core.spi.tau.TauModel;

/**
 * Collects the latest forecast from a learner's {@link TauModel}, and works out the longest block that the forecast
 * allows within the tolerance.
 */
final class Forecast implements Outlook {
    final double[] probabilities;
    final double[] trends;
    final boolean[] rare;

    private final double tolerance;
    private final HoveringActions hovering;
    private int watched = Game.NO_ACTION;
    private double rareShare;
    private double total;
    private double longest;

    /**
     * The variance that one period adds to a log-probability through the plays of one action, for the bulk action where
     * that variance is greatest.
     */
    private double scatter;

    Forecast(int actions, double tolerance, HoveringActions hovering) {
        this.tolerance = tolerance;
        this.hovering = hovering;
        probabilities = new double[actions];
        trends = new double[actions];
        rare = new boolean[actions];
    }

    /**
     * Asks the model for the learner's action probabilities and how fast they are changing. It then limits the next
     * block of periods so that, for the actions whose plays are drawn as counts, neither that change nor the typical
     * random variation moves a log-probability by more than the tolerance. Returns the sum of the probabilities, or NaN
     * if one of them is negative.
     */
    double refresh(TauModel model, long played, int watchedAction) {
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
        return total;
    }

    double longestBlock() {
        return longest;
    }

    double rareShare() {
        return rareShare;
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
            probabilities[action] = hovering.heldProbability(action);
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
        return hovering.isHeld(action);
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
