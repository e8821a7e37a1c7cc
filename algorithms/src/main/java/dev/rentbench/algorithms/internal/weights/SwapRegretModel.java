package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.algorithms.internal.Losses;
import dev.rentbench.core.Money;
import dev.rentbench.core.random.PortableMath;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.Outlook;
import dev.rentbench.core.spi.tau.TauModel;
import java.util.stream.Stream;

/**
 * The swap-regret learner in blocks. Expert i's log weight for action a falls by η·p(i) times the estimate of a's loss,
 * where p is the stationary distribution of the experts' advice.
 */
final class SwapRegretModel implements TauModel {
    /** Below this log weight the learner stops updating an expert's advice, and counts it as this much. */
    private static final double FLOOR = PortableMath.log(SwapRegret.LEAST_PROBABILITY);

    /** Trends come from moving the fastest log weight this far, and solving the chain again. */
    private static final double NUDGE = 1e-5;

    /** A flow this many e-folds below an action's probability plays no part in its trend. */
    private static final double UNSEEN = 4;

    private final ExponentialWeights[] learner;
    private final Losses losses;
    private final double eta;
    private final int actions;
    private final LogWeights[] experts;
    private final double[][] chain;

    /** Of each expert's log advice, per period. */
    private final double[][] adviceTrends;

    private final double[] probabilities;
    private final double[] logProbabilities;
    private final double[] lossRates;
    private final double[] trends;

    SwapRegretModel(ExponentialWeights[] learner, Envelope envelope) {
        this.learner = learner;
        actions = learner.length;
        losses = new Losses(envelope, actions);
        eta = learner[0].etaPerMicro * Money.UNIT;
        experts = Stream.generate(() -> new LogWeights(learner.length))
                .limit(actions)
                .toArray(LogWeights[]::new);
        chain = new double[actions][actions];
        adviceTrends = new double[actions][actions];
        probabilities = new double[actions];
        logProbabilities = new double[actions];
        lossRates = new double[actions];
        trends = new double[actions];
    }

    @Override
    public void takeOver() {
        for (int expert = 0; expert < actions; expert++) {
            learner[expert].copyLogWeightsTo(experts[expert].logs);
        }
    }

    @Override
    public void forecast(long played, Outlook outlook) {
        for (LogWeights expert : experts) {
            expert.normalise();
        }
        solve(0, probabilities);
        double likeliest = 0;
        for (double probability : probabilities) {
            likeliest = probability > likeliest ? probability : likeliest;
        }
        for (int action = 0; action < actions; action++) {
            outlook.setChance(
                    action, probabilities[action], eta * losses.typical(action) * likeliest / probabilities[action]);
        }
        double fastest = findAdviceTrends(outlook);
        if (fastest > 0) {
            double periods = NUDGE / fastest;
            solve(periods, trends);
            for (int action = 0; action < actions; action++) {
                trends[action] = (trends[action] / probabilities[action] - 1) / periods;
                logProbabilities[action] = PortableMath.log(probabilities[action]);
                outlook.setTrend(action, trends[action]);
            }
            limitBeforeTrendsBend(outlook);
        }
    }

    @Override
    public void update(long lastPeriod, DrawnBlock block) {
        for (int action = 0; action < actions; action++) {
            lossRates[action] = eta * Losses.estimate(block, action);
        }
        for (int expert = 0; expert < actions; expert++) {
            double[] logs = experts[expert].logs;
            double share = block.probability(expert);
            double topBefore = Double.NEGATIVE_INFINITY;
            double top = Double.NEGATIVE_INFINITY;
            for (int action = 0; action < actions; action++) {
                double after = logs[action] - share * lossRates[action];
                topBefore = logs[action] > topBefore ? logs[action] : topBefore;
                top = after > top ? after : top;
            }
            for (int action = 0; action < actions; action++) {
                double after = logs[action] - share * lossRates[action];
                if (block.periods() == 1) {
                    logs[action] = logs[action] > topBefore + FLOOR ? after : logs[action];
                } else {
                    // Many small steps stop at the floor, where a single large one passes it.
                    logs[action] = after > top + FLOOR ? after : Math.min(logs[action], top + FLOOR);
                }
            }
        }
    }

    @Override
    public void handBack() {
        for (int expert = 0; expert < actions; expert++) {
            learner[expert].setLogWeights(experts[expert].logs);
        }
    }

    /** Returns the greatest in size. */
    private double findAdviceTrends(Outlook outlook) {
        for (int action = 0; action < actions; action++) {
            lossRates[action] = eta * losses.estimateRate(outlook, action);
        }
        double fastest = 0;
        for (int expert = 0; expert < actions; expert++) {
            double meanRate = 0;
            for (int action = 0; action < actions; action++) {
                meanRate += experts[expert].probabilities[action] * lossRates[action];
            }
            for (int action = 0; action < actions; action++) {
                double trend = probabilities[expert] * (meanRate - lossRates[action]);
                adviceTrends[expert][action] = trend;
                fastest = Math.abs(trend) > fastest ? Math.abs(trend) : fastest;
            }
        }
        return fastest;
    }

    /** The stationary distribution a few periods along the trends of the advice. */
    private void solve(double periods, double[] into) {
        for (int expert = 0; expert < actions; expert++) {
            for (int action = 0; action < actions; action++) {
                double advice = experts[expert].probabilities[action] * (1 + adviceTrends[expert][action] * periods);
                chain[expert][action] = advice > SwapRegret.LEAST_PROBABILITY ? advice : SwapRegret.LEAST_PROBABILITY;
            }
        }
        MarkovChains.solveStationary(chain, into);
    }

    /** An action's probability is a sum of flows from the experts. Its trend bends when one flow gains on the rest. */
    private void limitBeforeTrendsBend(Outlook outlook) {
        for (int expert = 0; expert < actions; expert++) {
            for (int action = 0; action < actions; action++) {
                double log = experts[expert].logs[action];
                double own = adviceTrends[expert][action];
                if (log < FLOOR) {
                    outlook.limitTo(own > 0 ? (FLOOR + UNSEEN - log) / own : Double.POSITIVE_INFINITY);
                    continue;
                }
                double gain = own + trends[expert] - trends[action];
                if (gain > 0) {
                    double room = logProbabilities[action] - logProbabilities[expert] - log - UNSEEN;
                    outlook.limitTo((room > 0 ? room + outlook.tolerance() : outlook.tolerance()) / gain);
                }
            }
        }
    }
}
