package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.algorithms.internal.Losses;
import dev.rentbench.core.random.PortableMath;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.Outlook;
import dev.rentbench.core.spi.tau.TauModel;
import java.util.Arrays;

/**
 * The tau-leap model of {@link Exp3S}, which updates the learner for a whole block of periods at once. Every weight
 * gets a fixed addition in each period, so a poor action's probability settles near its lower limit of γ/K.
 */
final class Exp3SModel implements TauModel {
    /**
     * The most that any log weight may change in one block, as a multiple of the tolerance. The engine would otherwise
     * extrapolate a rare action's log-probability linearly without limit, although the shared weight makes it curve.
     */
    private static final double MOST_MOVE = 2;

    /** A poor action's weight counts as having settled once it is less than this multiple of its long-run mean. */
    private static final double SETTLED_FACTOR = 2;

    private final Exp3S learner;
    private final double[] weights;
    private final double floor;
    private final Losses losses;
    private final double[] typicalRewards;

    /** Scratch space for the growth of each log weight: per period in {@code forecast}, per block in {@code update}. */
    private final double[] gains;

    Exp3SModel(Exp3S learner, Envelope envelope) {
        this.learner = learner;
        weights = learner.weights;
        floor = learner.gamma / weights.length;
        losses = new Losses(envelope, weights.length);
        gains = new double[weights.length];
        typicalRewards = new double[weights.length];
        Arrays.setAll(typicalRewards, action -> Math.sqrt(reward(action) * reward(action) + losses.variance(action)));
    }

    @Override
    public void forecast(long played, Outlook outlook) {
        for (int action = 0; action < weights.length; action++) {
            double probability = learner.probability(action);
            outlook.setChance(action, probability, floor * typicalRewards[action] / probability);
        }
        double perReward = floor / outlook.commonShare();
        double free = 0;
        double meanGain = 0;
        for (int action = 0; action < weights.length; action++) {
            if (!outlook.isHeld(action)) {
                gains[action] = outlook.isInBulk(action) ? perReward * reward(action) : 0;
                free += weights[action];
                meanGain += weights[action] * gains[action] + learner.shared;
            }
        }
        meanGain /= free;
        for (int action = 0; action < weights.length; action++) {
            if (!outlook.isHeld(action)) {
                double growth = gains[action] - meanGain;
                double flow = weights[action] * growth + learner.shared;
                outlook.setTrend(action, (1 - learner.gamma) * flow / learner.probability(action));
                outlook.limitTo(MOST_MOVE * outlook.tolerance() / Math.abs(growth));
                outlook.limitTo(MOST_MOVE * outlook.tolerance() * learner.probability(action) / learner.shared);
            }
        }
    }

    /**
     * Updates the weights for a block of periods. The learner adds a fixed amount to every weight in every period,
     * besides multiplying the played action's weight. Here half of the block's additions are made before the
     * multiplication and half after, which is accurate to second order.
     */
    @Override
    public void update(long lastPeriod, DrawnBlock block) {
        double inflow = learner.shared * (double) block.periods() / 2;
        double free = 0;
        double greatestGain = 0;
        for (int action = 0; action < weights.length; action++) {
            if (!block.isHeld(action)) {
                long plays = block.plays(action);
                gains[action] = plays == 0
                        ? 0
                        : floor * ((double) plays - Losses.total(block, action)) / block.probability(action);
                greatestGain = gains[action] > greatestGain ? gains[action] : greatestGain;
                free += weights[action];
            }
        }
        double grown = 0;
        for (int action = 0; action < weights.length; action++) {
            if (!block.isHeld(action)) {
                weights[action] = (weights[action] + inflow) * PortableMath.exp(gains[action] - greatestGain);
                grown += weights[action];
            }
        }
        double scale = free / grown;
        double total = 0;
        for (int action = 0; action < weights.length; action++) {
            if (!block.isHeld(action)) {
                weights[action] = weights[action] * scale + inflow;
                total += weights[action];
            }
        }
        scale = free / total;
        for (int action = 0; action < weights.length; action++) {
            weights[action] *= block.isHeld(action) ? 1 : scale;
        }
    }

    @Override
    public void handBack() {
        learner.refreshProbabilities();
    }

    /**
     * Estimates how many periods a poor action's weight takes to become independent of its current value, or returns
     * infinity if the weight has not settled. The weight decays at a rate of {@link #floor}, the least probability of
     * any action, times the amount by which the action's loss exceeds the weighted mean loss. It settles where that
     * decay is balanced by the fixed amount added in every period and by the upward bias of its random exponential
     * growth.
     */
    @Override
    public double mixingPeriods(int action) {
        double gap = losses.mean(action);
        for (int other = 0; other < weights.length; other++) {
            gap -= weights[other] * losses.mean(other);
        }
        double convexity = floor * floor * typicalRewards[action] * typicalRewards[action] / 2;
        double decay = floor * gap;
        return gap > 0 && weights[action] * decay < SETTLED_FACTOR * (learner.shared + convexity)
                ? 1 / decay
                : Double.POSITIVE_INFINITY;
    }

    private double reward(int action) {
        return 1 - losses.mean(action);
    }
}
