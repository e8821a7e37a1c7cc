package dev.rentbench.algorithms.internal;

import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.Outlook;

/**
 * The mean and variance of each action's loss under one menu. The loss of a play is 1/2 minus its payoff, on the
 * paper's scale, so it lies in (0, 1]. Tau-leap models use these figures to choose the length of their blocks.
 */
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

    /** Returns the sum of the losses of the action's plays in the block. A play's loss is 1/2 minus its payoff. */
    public static double total(DrawnBlock block, int action) {
        return (double) block.plays(action) / 2 - (double) block.payoff(action) * (1.0 / Money.UNIT);
    }

    /**
     * Returns the importance-weighted estimate of the action's loss over the whole block: the sum of its observed
     * losses, divided by its probability of being played.
     */
    public static double estimate(DrawnBlock block, int action) {
        return block.plays(action) == 0 ? 0 : total(block, action) / block.probability(action);
    }

    public double mean(int action) {
        return means[action];
    }

    public double variance(int action) {
        return variances[action];
    }

    /** Returns the root mean square of the action's loss. */
    public double typical(int action) {
        return typicals[action];
    }

    /**
     * Returns the expected growth of the action's {@link #estimate} in a period in which no rare action is played. An
     * action is rare if one play of it changes the learner so much that the engine draws its plays one at a time. The
     * result is 0 for an action whose plays are not drawn in bulk.
     */
    public double estimateRate(Outlook outlook, int action) {
        return outlook.isInBulk(action) ? means[action] / outlook.commonShare() : 0;
    }
}
