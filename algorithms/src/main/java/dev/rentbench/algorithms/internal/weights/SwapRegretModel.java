package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.algorithms.internal.Losses;
import dev.rentbench.core.Money;
import dev.rentbench.core.random.PortableMath;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.Outlook;
import dev.rentbench.core.spi.tau.TauModel;
import java.util.Arrays;

/**
 * The tau-leap model of {@link SwapRegret}, which updates the learner for a whole block of periods at once. An expert's
 * probabilities are called its advice, and p is the stationary distribution of the chain that the advice forms. Expert
 * i's log weight for action a falls by η·p(i) times the estimate of a's loss.
 */
final class SwapRegretModel implements TauModel {
    /**
     * The logarithm of the least transition probability in the learner's Markov chain. If an expert (one of its EXP3
     * instances) gives an action less, the learner stops lowering that weight, and the chain uses this least
     * probability instead.
     */
    private static final double FLOOR = PortableMath.log(SwapRegret.LEAST_PROBABILITY);

    /**
     * The trends of the stationary distribution are found by a finite difference: the advice is extrapolated until its
     * fastest-moving logarithm has changed by this much, and the chain is solved again.
     */
    private static final double DIFFERENCE_STEP = 1e-5;

    /**
     * An expert's contribution to an action's probability is too small to affect that probability's trend if its
     * logarithm is lower by more than this.
     */
    private static final double NEGLIGIBLE_LOG = 4;

    private final ExponentialWeights[] learner;
    private final Losses losses;
    private final double eta;
    private final int actions;
    private final LogWeights[] experts;
    private final double[][] chain;

    /** For each expert and action, the expected change per period in the logarithm of the expert's probability. */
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
        experts = new LogWeights[actions];
        Arrays.setAll(experts, expert -> new LogWeights(learner.length));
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
            double periods = DIFFERENCE_STEP / fastest;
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
                    // The real learner takes many small steps, and stops lowering a log weight once it reaches the
                    // greatest log weight plus FLOOR. A block of many periods must not take it lower either.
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

    /**
     * Fills {@link #adviceTrends} with the expected change per period in the logarithm of the probability that each
     * expert (EXP3 instance) gives each action. Returns the greatest absolute value among them.
     */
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

    /**
     * Writes the learner's action probabilities as they will be if each expert's own probabilities follow their trends
     * for {@code periods} periods. They are the stationary distribution of the Markov chain that has one expert's
     * probabilities in each row.
     */
    private void solve(double periods, double[] into) {
        for (int expert = 0; expert < actions; expert++) {
            for (int action = 0; action < actions; action++) {
                double advice = experts[expert].probabilities[action] * (1 + adviceTrends[expert][action] * periods);
                chain[expert][action] = advice > SwapRegret.LEAST_PROBABILITY ? advice : SwapRegret.LEAST_PROBABILITY;
            }
        }
        MarkovChains.solveStationary(chain, into);
    }

    /**
     * Limits the next block to the periods over which each action's log-probability keeps changing at its present rate.
     * An action's probability is a sum of contributions from the experts (the learner's EXP3 instances), and that rate
     * changes when a faster-growing contribution stops being negligible.
     */
    private void limitBeforeTrendsBend(Outlook outlook) {
        for (int expert = 0; expert < actions; expert++) {
            for (int action = 0; action < actions; action++) {
                double log = experts[expert].logs[action];
                double own = adviceTrends[expert][action];
                if (log < FLOOR) {
                    outlook.limitTo(own > 0 ? (FLOOR + NEGLIGIBLE_LOG - log) / own : Double.POSITIVE_INFINITY);
                    continue;
                }
                double gain = own + trends[expert] - trends[action];
                if (gain > 0) {
                    double room = logProbabilities[action] - logProbabilities[expert] - log - NEGLIGIBLE_LOG;
                    outlook.limitTo((room > 0 ? room + outlook.tolerance() : outlook.tolerance()) / gain);
                }
            }
        }
    }
}
