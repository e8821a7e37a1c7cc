package dev.rentbench.algorithms.internal.randomised;

import dev.rentbench.algorithms.internal.Losses;
import dev.rentbench.algorithms.internal.Sampling;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.random.Binomial;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.Outlook;
import dev.rentbench.core.spi.tau.TauModel;

/**
 * The tau-leap model of {@link Thompson}, which updates the learner for a whole block of periods at once. The favourite
 * is the action with the highest posterior mean. An action that trails it by z standard deviations has a
 * log-probability near −z²/2, so moving either posterior's mean by one standard deviation changes that log-probability
 * by about z + 1. Blocks are kept short enough for such changes to stay within the tolerance.
 */
final class ThompsonModel implements TauModel {
    /**
     * An action that trails the favourite by this many standard deviations is played less than once in 1e18 periods.
     * Beyond that its exact probability does not matter, so long as the model notices if the action catches up.
     */
    private static final double FAR_BEHIND = 9;

    /** An action that trails by more than {@link #FAR_BEHIND} may make up this share of the excess in one block. */
    private static final double RETURN_SHARE = 1.0 / 3;

    /**
     * The probabilities from the start of a block are used for the whole block, so any steady drift in them biases the
     * result. Drift in a log-probability is therefore limited to this share of the tolerance per block.
     */
    private static final double DRIFT_SHARE = 0.25;

    /**
     * An action's posterior mean and the favourite's may drift together, so that their effects on its log-probability
     * cancel. The two effects may still total only this much in a block, or successive blocks would overshoot in turn.
     */
    private static final double MOST_OPPOSED_DRIFT = 0.5;

    /**
     * While the favourite has fewer failures than this, its posterior is too skewed for {@link HighestDraw} to be
     * accurate, so periods are played singly.
     */
    private static final int LEAST_FAILURES = 30;

    /**
     * A favourite that almost never fails could keep the engine playing single periods for the whole match. After this
     * many periods blocks are used despite the skew, at the cost of perhaps one extra play of each poor action.
     */
    private static final long MOST_STEPPED_FOR_SKEW = 1_000_000;

    private final Thompson learner;
    private final Losses losses;
    private final HighestDraw draws;

    /**
     * For each action, the change in its log-probability per unit change in its own posterior mean or the favourite's.
     * The favourite's entry is the greatest of the others.
     */
    private final double[] sensitivities;

    ThompsonModel(Thompson learner, Envelope envelope) {
        this.learner = learner;
        sensitivities = new double[learner.successes.length];
        losses = new Losses(envelope, sensitivities.length);
        draws = new HighestDraw(sensitivities.length);
    }

    @Override
    public void forecast(long played, Outlook outlook) {
        for (int action = 0; action < sensitivities.length; action++) {
            draws.setShapes(action, (double) learner.successes[action] + 1, (double) learner.failures[action] + 1);
        }
        draws.solve();
        int favourite = draws.favourite;
        double greatest = 0;
        for (int action = 0; action < sensitivities.length; action++) {
            if (action != favourite) {
                double deficit = Math.abs(draws.deficits[action]);
                double perDeviation = deficit <= FAR_BEHIND
                        ? deficit + 1
                        : Math.min(deficit + 1, outlook.tolerance() / (RETURN_SHARE * (deficit - FAR_BEHIND)));
                sensitivities[action] = perDeviation / Math.sqrt(draws.variances[action] + draws.variances[favourite]);
                greatest = Math.max(greatest, sensitivities[action]);
            }
        }
        sensitivities[favourite] = greatest;
        for (int action = 0; action < sensitivities.length; action++) {
            double loss = losses.mean(action);
            double meanError = meanError(action);
            double move = Math.sqrt(loss * (1 - loss) + meanError * meanError) / draws.sizes[action];
            outlook.setChance(action, draws.chances[action], sensitivities[action] * move);
        }
        limitDrift(outlook, favourite);
        if (learner.failures[favourite] < LEAST_FAILURES && played < MOST_STEPPED_FOR_SKEW) {
            outlook.limitTo(1);
        }
    }

    @Override
    public void update(long lastPeriod, DrawnBlock block) {
        for (int action = 0; action < sensitivities.length; action++) {
            for (int kind = 0; kind < block.outcomeKinds(action); kind++) {
                int outcome = block.outcome(action, kind);
                long times = block.times(action, kind);
                double loss = Sampling.loss(learner.agent.type(), Outcome.won(outcome), Outcome.paid(outcome));
                long failures = Binomial.sample(learner.agent.random(), times, loss);
                learner.failures[action] += failures;
                learner.successes[action] += times - failures;
            }
        }
    }

    @Override
    public void handBack() {
        for (int action = 0; action < sensitivities.length; action++) {
            learner.refreshPosterior(action);
        }
    }

    private void limitDrift(Outlook outlook, int favourite) {
        double favouriteDrift = drift(outlook, favourite);
        for (int action = 0; action < sensitivities.length; action++) {
            double own = drift(outlook, action);
            if (action != favourite) {
                outlook.limitTo(
                        DRIFT_SHARE * outlook.tolerance() / (sensitivities[action] * Math.abs(own - favouriteDrift)));
                outlook.limitTo(
                        MOST_OPPOSED_DRIFT / (sensitivities[action] * (Math.abs(own) + Math.abs(favouriteDrift))));
            }
            if (outlook.isInBulk(action)) {
                // Plays also narrow the action's posterior, so one block of periods may add only a small share to the
                // number of plays on which that posterior is based.
                outlook.limitTo(DRIFT_SHARE * outlook.tolerance() * draws.sizes[action] / draws.chances[action]);
            }
        }
    }

    /**
     * Returns the expected change in the action's posterior mean per period. It is 0 if the engine draws the action's
     * plays one at a time, because each such play ends the block of periods being forecast.
     */
    private double drift(Outlook outlook, int action) {
        return outlook.isInBulk(action) ? draws.chances[action] * meanError(action) / draws.sizes[action] : 0;
    }

    /** Returns the action's true mean reward on the seller's current terms, minus the learner's posterior mean. */
    private double meanError(int action) {
        return 1 - losses.mean(action) - draws.means[action];
    }
}
