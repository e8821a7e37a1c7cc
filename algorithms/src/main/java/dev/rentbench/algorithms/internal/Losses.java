package dev.rentbench.algorithms.internal;

import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.Outlook;

/** What each action's loss, 1 − r, is like under one menu. Tau models size their blocks by it. */
public final class Losses {
    private final double[] means;
    private final double[] variances;
    private final double[] typicals;

    public Losses(Envelope envelope, int actions) {
        means = new double[actions];
        variances = new double[actions];
        typicals = new double[actions];
        for (int action = 0; action < actions; action++) {
            means[action] = (Money.MAX_PRICE - envelope.mean(action, Envelope.Quantity.PAYOFF)) / Money.UNIT;
            variances[action] = envelope.variance(action, Envelope.Quantity.PAYOFF) / Money.UNIT / Money.UNIT;
            typicals[action] = Math.sqrt(means[action] * means[action] + variances[action]);
        }
    }

    /** The sum of the losses of the action's plays in the block. */
    public static double total(DrawnBlock block, int action) {
        return (double) block.plays(action) / 2 - (double) block.payoff(action) * (1.0 / Money.UNIT);
    }

    /** That sum over the action's probability: the importance-weighted estimate of its loss over the whole block. */
    public static double estimate(DrawnBlock block, int action) {
        return block.plays(action) == 0 ? 0 : total(block, action) / block.probability(action);
    }

    public double mean(int action) {
        return means[action];
    }

    public double variance(int action) {
        return variances[action];
    }

    /** The root mean square. */
    public double typical(int action) {
        return typicals[action];
    }

    /** How fast the action's {@link #estimate} is expected to grow, in each period without a rare play. */
    public double estimateRate(Outlook outlook, int action) {
        return outlook.isInBulk(action) ? means[action] / outlook.commonShare() : 0;
    }
}
