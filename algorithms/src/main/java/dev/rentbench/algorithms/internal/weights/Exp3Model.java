package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.algorithms.internal.Losses;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.Outlook;
import dev.rentbench.core.spi.tau.TauModel;

/**
 * EXP3 in blocks. A rare action's log-probability rises in a straight line until it is played, and is then thrown down.
 */
final class Exp3Model implements TauModel {
    /** A bonus bends the trends, in matches too nearly certain to hide the error. They take few blocks anyway. */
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
                outlook.limitTo((LogWeights.DEEP / 2 - weights.logs[action]) / trend);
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
