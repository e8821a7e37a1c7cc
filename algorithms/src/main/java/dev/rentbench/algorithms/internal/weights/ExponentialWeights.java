package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.core.Money;
import dev.rentbench.core.random.PortableMath;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import java.util.Arrays;

/**
 * EXP3's weights, which are stored directly and updated by multiplication. A weight that becomes too small for a double
 * is set to 0 and its logarithm is stored instead. It becomes positive again once the other weights have fallen far
 * enough.
 *
 * <p>{@code VectorKernel} repeats the arithmetic of {@link #choose}, and that of {@link #update} for small steps,
 * operation for operation. The two must give the same bits, so change them together.
 */
final class ExponentialWeights {
    /**
     * A log weight that changes by no more than this is updated with the (3, 2) Padé approximant of exp, which is
     * faster than exp itself. The approximant's error is about 1e-11 at this step, and 2e-16 at a step of 0.01.
     */
    static final double SMALL_STEP = 0x1p-4;

    // The sum of the weights is kept in this range, so that squaring a weight does not overflow or underflow a double.
    static final double LEAST_TOTAL = 0x1p-64;
    static final double MOST_TOTAL = 0x1p64;

    /** A log weight that changes by more than this is updated as a logarithm, and all the weights are then rescaled. */
    private static final double LARGE_STEP = 30;

    /**
     * On rescaling, a weight is set to 0 if the logarithm of its ratio to the greatest weight is below this value. The
     * smallest positive double is about exp(−745).
     */
    private static final double LEAST_LOG_WEIGHT = -600;

    final double etaPerMicro;
    final double bonus;
    final double[] weights;

    /** The logarithm of each weight that is stored as 0. The entries for positive weights are out of date. */
    private final double[] storedLogs;

    double total;

    /**
     * Creates equal weights for all the actions.
     *
     * @param bonus the amount added to the played action's log weight in every period; 0 except for {@code
     *     exp3-printed}, the variant of EXP3 that is printed in Okumura's paper
     */
    ExponentialWeights(int actions, double eta, double bonus) {
        etaPerMicro = eta / Money.UNIT;
        this.bonus = bonus;
        weights = new double[actions];
        storedLogs = new double[actions];
        Arrays.fill(weights, 1);
        total = actions;
    }

    int choose(long randomBits) {
        // The top 52 random bits give a uniform number in [0, 1), which is scaled to the sum of the weights.
        double target = (double) (randomBits >>> 12) * 0x1p-52 * total;
        double[] weights = this.weights;
        int action = 0;
        // The loop needs no bounds test: the last running sum equals the total exactly, and the target is below the
        // total.
        for (double sum = weights[0]; sum <= target; ) {
            sum += weights[++action];
        }
        return action;
    }

    void update(int action, double loss) {
        double weight = weights[action];
        // The log weight falls by scaled / weight. Not computing that quotient saves one of two divisions.
        double scaled = etaPerMicro * loss * total - bonus * weight;
        if (Math.abs(scaled) <= SMALL_STEP * weight) {
            // Multiply the weight by the Padé approximant of exp(−scaled / weight), rearranged to divide only once.
            double base = weight * weight * 60;
            weights[action] = weight
                    - ((scaled - weight * 6) * scaled + base) * scaled / ((weight * 24 + scaled * 3) * scaled + base);
        } else {
            takeLargeStep(action, scaled / weight);
        }
        updateTotal();
    }

    double probability(int action) {
        return weights[action] / total;
    }

    void copyLogWeightsTo(double[] logWeights) {
        for (int action = 0; action < weights.length; action++) {
            logWeights[action] = weights[action] > 0 ? PortableMath.log(weights[action]) : storedLogs[action];
        }
    }

    void setLogWeights(double[] logWeights) {
        System.arraycopy(logWeights, 0, storedLogs, 0, storedLogs.length);
        Arrays.fill(weights, 0);
        rescale();
    }

    void save(StateWriter out) {
        out.writeDoubles(weights);
        out.writeDoubles(storedLogs);
    }

    void restore(StateReader in) {
        in.readDoubles(weights, 0, MOST_TOTAL);
        in.readDoubles(storedLogs, Double.NEGATIVE_INFINITY, Double.MAX_VALUE);
        total = sumOfWeights();
        if (total < LEAST_TOTAL || total > MOST_TOTAL) {
            throw in.error("its weights sum to " + total);
        }
    }

    /** Recomputes the sum of the weights, and rescales them if the sum has left its allowed range. */
    void updateTotal() {
        total = sumOfWeights();
        if (total < LEAST_TOTAL || total > MOST_TOTAL) {
            rescale();
        }
    }

    private void takeLargeStep(int action, double step) {
        if (Math.abs(step) <= LARGE_STEP) {
            weights[action] *= StrictMath.exp(-step);
        } else {
            storedLogs[action] = StrictMath.log(weights[action]) - step;
            weights[action] = 0;
            rescale();
        }
    }

    /** Divides all the weights by the greatest, including those that are stored only as logarithms. */
    private void rescale() {
        double top = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < weights.length; action++) {
            if (weights[action] > 0) {
                storedLogs[action] = StrictMath.log(weights[action]);
            }
            top = Math.max(top, storedLogs[action]);
        }
        for (int action = 0; action < weights.length; action++) {
            storedLogs[action] -= top;
            weights[action] = storedLogs[action] < LEAST_LOG_WEIGHT ? 0 : StrictMath.exp(storedLogs[action]);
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
