package dev.rentbench.algorithms.internal;

import dev.rentbench.algorithms.internal.textbook.TextbookExp3;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * EXP3, and the variant that the paper's listing prints. Weights are updated by multiplication. One that leaves the
 * range of a double is parked as a logarithm, and returns when the others have fallen to meet it.
 */
public final class Exp3 implements Learner {
    private static final Parameter ETA = Parameter.derived("eta", "sqrt(ln K / (T K))", "the learning rate");

    public static final Definition<LearnerFactory> STANDARD = new Definition<>(
            "exp3",
            "Exponential weights for bandits; no regret against any principal.",
            List.of(ETA),
            entry -> factory(entry, false));
    public static final Definition<LearnerFactory> PRINTED = new Definition<>(
            "exp3-printed",
            "EXP3 as the paper's listing prints it, which is not no-regret.",
            List.of(ETA),
            entry -> factory(entry, true));

    private static final double MOST_ETA = 1e6;

    /** Up to this step in a log weight, the Padé approximant of exp is good to 4e-14. */
    private static final double SMALL_STEP = 0x1p-4;

    private static final double LARGE_STEP = 30;
    private static final double LEAST_TOTAL = 0x1p-64;
    private static final double MOST_TOTAL = 0x1p64;
    private static final double LEAST_LOG_WEIGHT = -600;

    private final long type;
    private final UniformRandomProvider random;
    private final double etaPerMicro;

    /** What the listing adds to the played action's log weight; 0 in the standard rule. */
    private final double bonus;

    private final double[] weights;

    /** Logarithms of the weights that are held as 0. */
    private final double[] parked;

    private double total;

    Exp3(Agent agent, double eta, boolean printed) {
        type = agent.type();
        random = agent.random();
        etaPerMicro = eta / Money.UNIT;
        bonus = printed ? eta : 0;
        weights = new double[agent.game().actions()];
        parked = new double[weights.length];
        Arrays.fill(weights, 1);
        total = weights.length;
    }

    private static LearnerFactory factory(Setting entry, boolean printed) {
        Optional<Double> given =
                entry.find(ETA).map(eta -> eta.number("above 0 and at most 1e6", x -> x > 0 && x <= MOST_ETA));
        ToDoubleFunction<Game> eta = game -> given.orElseGet(
                () -> Math.sqrt(StrictMath.log(game.actions()) / ((double) game.horizon() * game.actions())));
        return new Factory(
                agent -> new Exp3(agent, eta.applyAsDouble(agent.game()), printed),
                agent -> new TextbookExp3(agent, eta.applyAsDouble(agent.game()), printed));
    }

    @Override
    public int act(long period) {
        double target = (double) (random.nextLong() >>> 12) * 0x1p-52 * total;
        double[] weights = this.weights;
        int action = 0;
        // The last running sum is the total, bit for bit, and the target is below it.
        for (double sum = weights[0]; sum <= target; ) {
            sum += weights[++action];
        }
        return action;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        double weight = weights[action];
        double loss = (double) (Money.MAX_PRICE - type * won + paid);
        // The log weight falls by pull / weight. Leaving it undivided saves one of two divisions.
        double pull = etaPerMicro * loss * total - bonus * weight;
        if (Math.abs(pull) <= SMALL_STEP * weight) {
            double weightSquared = weight * weight;
            double pullSquared = pull * pull;
            double even = weight * (weightSquared + pullSquared * 0.1);
            double odd = pull * (weightSquared * 0.5 + pullSquared * (1.0 / 120));
            weights[action] = weight * (even - odd) / (even + odd);
        } else {
            stepFar(action, pull / weight);
        }
        total = sumOfWeights();
        if (total < LEAST_TOTAL || total > MOST_TOTAL) {
            rescale();
        }
    }

    double probability(int action) {
        return weights[action] / total;
    }

    private void stepFar(int action, double step) {
        if (Math.abs(step) <= LARGE_STEP) {
            weights[action] *= StrictMath.exp(-step);
        } else {
            parked[action] = StrictMath.log(weights[action]) - step;
            weights[action] = 0;
            rescale();
        }
    }

    /** Brings the greatest weight to 1. */
    private void rescale() {
        double top = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < weights.length; action++) {
            if (weights[action] > 0) {
                parked[action] = StrictMath.log(weights[action]);
            }
            top = Math.max(top, parked[action]);
        }
        for (int action = 0; action < weights.length; action++) {
            parked[action] -= top;
            weights[action] = parked[action] < LEAST_LOG_WEIGHT ? 0 : StrictMath.exp(parked[action]);
        }
        total = sumOfWeights();
    }

    private double sumOfWeights() {
        double sum = 0;
        for (double weight : weights) {
            sum += weight;
        }
        return sum;
    }
}
