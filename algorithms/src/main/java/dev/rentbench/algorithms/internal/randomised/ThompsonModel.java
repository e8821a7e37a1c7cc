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
 * Thompson sampling in blocks. An action that trails the favourite by z deviations has a log-probability near −z²/2, so
 * a move in either posterior's mean changes it by about z + 1 for each deviation moved.
 */
final class ThompsonModel implements TauModel {
    /** An action this many deviations behind is played less than once in 1e18 periods, so only its return matters. */
    private static final double OUT_OF_SIGHT = 9;

    /** It may come this share of the way back in a block. */
    private static final double RETURN_SHARE = 1.0 / 3;

    /** Blocks hold the distribution of their start, so it may drift only this share of the tolerance in one. */
    private static final double DRIFT_SHARE = 0.25;

    /**
     * Where two drifts cancel, neither alone may move a log-probability further, or blocks would swing between them.
     */
    private static final double MOST_OPPOSED_DRIFT = 0.5;

    /** With fewer failures the favourite's posterior is too skewed for {@link HighestDraw}, so periods are stepped. */
    private static final int LEAST_FAILURES = 30;

    /** One that hardly ever fails is leapt after this long all the same, which may add a play of each poor action. */
    private static final long MOST_STEPPED_FOR_SKEW = 1_000_000;

    private final Thompson learner;
    private final Losses losses;
    private final HighestDraw draws;

    /** By how much a unit move in the action's mean, or the favourite's, changes the action's log-probability. */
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
        int favourite = draws.favourite();
        double greatest = 0;
        for (int action = 0; action < sensitivities.length; action++) {
            if (action != favourite) {
                double deficit = Math.abs(draws.deficits[action]);
                double perDeviation = deficit <= OUT_OF_SIGHT
                        ? deficit + 1
                        : Math.min(deficit + 1, outlook.tolerance() / (RETURN_SHARE * (deficit - OUT_OF_SIGHT)));
                sensitivities[action] = perDeviation / Math.sqrt(draws.variances[action] + draws.variances[favourite]);
                greatest = Math.max(greatest, sensitivities[action]);
            }
        }
        sensitivities[favourite] = greatest;
        for (int action = 0; action < sensitivities.length; action++) {
            double loss = losses.mean(action);
            double surprise = surprise(action);
            double move = Math.sqrt(loss * (1 - loss) + surprise * surprise) / draws.sizes[action];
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
                // A posterior also narrows as it is played.
                outlook.limitTo(DRIFT_SHARE * outlook.tolerance() * draws.sizes[action] / draws.chances[action]);
            }
        }
    }

    /** Of the posterior's mean, in a period. */
    private double drift(Outlook outlook, int action) {
        return outlook.isInBulk(action) ? draws.chances[action] * surprise(action) / draws.sizes[action] : 0;
    }

    /** The action's mean reward under this menu, less what the learner believes. */
    private double surprise(int action) {
        return 1 - losses.mean(action) - draws.means[action];
    }
}
