package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.core.Money;
import dev.rentbench.core.random.PortableMath;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import java.util.Arrays;

/**
 * EXP3's weights, updated by multiplication. One that leaves the range of a double is parked as a logarithm, and
 * returns when the others have fallen to meet it.
 *
 * <p>The vector kernel repeats {@link #choose} and the small step operation for operation, and calls this class for
 * the rest. Change the two together.
 */
final class ExponentialWeights {
    /** Up to this step in a log weight, the (3, 2) Padé approximant of exp is good to 1e-11; at 1e-2, to 2e-16. */
    static final double SMALL_STEP = 0x1p-4;

    // The total is kept in this range, so that no weight squared leaves the range of a double.
    static final double LEAST_TOTAL = 0x1p-64;
    static final double MOST_TOTAL = 0x1p64;

    /** After a greater step in a log weight, all the weights are rescaled at once. */
    private static final double LARGE_STEP = 30;

    /** A weight this far below the greatest is held as 0; a double ends near exp(−745). */
    private static final double LEAST_LOG_WEIGHT = -600;

    final double etaPerMicro;
    final double bonus;
    final double[] weights;

    /** Logarithms of the weights that are held as 0. */
    private final double[] parked;

    double total;

    /**
     * Starts with equal weights.
     *
     * @param bonus added to the played action's log weight in every period
     */
    ExponentialWeights(int actions, double eta, double bonus) {
        etaPerMicro = eta / Money.UNIT;
        this.bonus = bonus;
        weights = new double[actions];
        parked = new double[actions];
        Arrays.fill(weights, 1);
        total = actions;
    }

    int choose(long randomBits) {
        // The top 52 bits make a uniform number below 1.
        double target = (double) (randomBits >>> 12) * 0x1p-52 * total;
        double[] weights = this.weights;
        int action = 0;
        // The last running sum is the total, bit for bit, and the target is below it.
        for (double sum = weights[0]; sum <= target; ) {
            sum += weights[++action];
        }
        return action;
    }

    void update(int action, double loss) {
        double weight = weights[action];
        // The log weight falls by pull / weight. Leaving it undivided saves one of two divisions.
        double pull = etaPerMicro * loss * total - bonus * weight;
        if (Math.abs(pull) <= SMALL_STEP * weight) {
            // The approximant of exp(−pull / weight), with its coefficients 60, 24, 6 and 3.
            double base = weight * weight * 60;
            weights[action] =
                    weight - ((pull - weight * 6) * pull + base) * pull / ((weight * 24 + pull * 3) * pull + base);
        } else {
            stepFar(action, pull / weight);
        }
        settle();
    }

    double probability(int action) {
        return weights[action] / total;
    }

    void copyLogWeightsTo(double[] logWeights) {
        for (int action = 0; action < weights.length; action++) {
            logWeights[action] = weights[action] > 0 ? PortableMath.log(weights[action]) : parked[action];
        }
    }

    void setLogWeights(double[] logWeights) {
        System.arraycopy(logWeights, 0, parked, 0, parked.length);
        Arrays.fill(weights, 0);
        rescale();
    }

    void save(StateWriter out) {
        out.writeDoubles(weights);
        out.writeDoubles(parked);
    }

    void restore(StateReader in) {
        in.readDoubles(weights, 0, MOST_TOTAL);
        in.readDoubles(parked, Double.NEGATIVE_INFINITY, Double.MAX_VALUE);
        total = sumOfWeights();
        if (total < LEAST_TOTAL || total > MOST_TOTAL) {
            throw in.error("its weights sum to " + total);
        }
    }

    /** Sums the weights, and rescales them if the total has left its range. */
    void settle() {
        total = sumOfWeights();
        if (total < LEAST_TOTAL || total > MOST_TOTAL) {
            rescale();
        }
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
        double[] weights = this.weights;
        double sum = weights[0] + weights[1];
        for (int action = 2; action < weights.length; action++) {
            sum += weights[action];
        }
        return sum;
    }
}
