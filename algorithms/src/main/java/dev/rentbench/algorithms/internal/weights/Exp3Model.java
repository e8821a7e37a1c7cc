package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.algorithms.internal.Losses;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.Outlook;
import dev.rentbench.core.spi.tau.TauModel;

/**
 * The tau-leap model of {@link Exp3}, which updates the learner for a whole block of periods at once. The
 * log-probability of a rarely played action rises linearly between its plays, and drops sharply at each play.
 */
final class Exp3Model implements TauModel {
    /**
     * In {@code exp3-printed}, the bonus for the played action makes the trends change within a block, and its matches
     * vary too little for chance to hide that error. So a log-probability may drift by only this share of the tolerance
     * in a block. Those matches need few blocks, so the cost is small.
     */
    private static final double DRIFT_SHARE_WITH_BONUS = 0.125;

    private final ExponentialWeights learner;
    private final Losses losses;
    private final double eta;
    private final LogWeights weights;
    private final double[] rates;

    Exp3Model(ExponentialWeights learner, Envelope envelope) {
        this.learner = learner;
        int actions = learner.weights.length;
        losses = new Losses(envelope, actions);
        eta = learner.etaPerMicro * Money.UNIT;
        weights = new LogWeights(actions);
        rates = new double[actions];
    }

    @Override
    public void takeOver() {
        learner.copyLogWeightsTo(weights.logs);
    }

    @Override
    public void forecast(long played, Outlook outlook) {
        weights.normalise();
        double[] probabilities = weights.probabilities;
        for (int action = 0; action < rates.length; action++) {
            double impact = eta * losses.typical(action) / probabilities[action] + learner.bonus;
            outlook.setChance(action, probabilities[action], impact);
        }
        double perCommonPlay = 1 / outlook.commonShare();
        double meanRate = 0;
        for (int action = 0; action < rates.length; action++) {
            rates[action] = outlook.isInBulk(action)
                    ? (learner.bonus * probabilities[action] - eta * losses.mean(action)) * perCommonPlay
                    : 0;
            meanRate += probabilities[action] * rates[action];
        }
        for (int action = 0; action < rates.length; action++) {
            double trend = rates[action] - meanRate;
            outlook.setTrend(action, trend);
            if (learner.bonus > 0 && outlook.isInBulk(action)) {
                outlook.limitTo(DRIFT_SHARE_WITH_BONUS * outlook.tolerance() / Math.abs(trend));
            }
            if (probabilities[action] == 0 && trend > 0) {
                outlook.limitTo((LogWeights.LEAST_LOG / 2 - weights.logs[action]) / trend);
            }
        }
    }

    @Override
    public void update(long lastPeriod, DrawnBlock block) {
        for (int action = 0; action < rates.length; action++) {
            weights.logs[action] += learner.bonus * (double) block.plays(action) - eta * Losses.estimate(block, action);
        }
    }

    @Override
    public void handBack() {
        learner.setLogWeights(weights.logs);
    }
}
