package dev.rentbench.algorithms.internal.randomised;

import dev.rentbench.algorithms.internal.Losses;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.Outlook;
import dev.rentbench.core.spi.tau.TauModel;

/**
 * The tau-leap model of {@link GradientDescent}, which updates the learner for a whole block of periods at once. A poor
 * action's probability keeps falling to its lower limit, the floor, and rising again. Near the floor, the engine draws
 * that action's plays singly.
 */
final class GradientDescentModel implements TauModel {
    /**
     * Within one block, a probability may move by only this share of its distance above the floor. Otherwise it could
     * reach the floor in the middle of a block, where the update would not notice.
     */
    private static final double SCATTER_PER_HEIGHT = 1.0 / 3;

    /**
     * A probability counts as having settled near the floor once its distance above the floor is less than this
     * multiple of its long-run distance.
     */
    private static final double SETTLED_FACTOR = 2;

    /** The learner's own array of probabilities, which this model updates in place. */
    private final double[] probabilities;

    private final double floor;
    private final double eta;
    private final Losses losses;
    private final double[] steps;

    GradientDescentModel(double[] probabilities, double floor, double eta, Envelope envelope) {
        this.probabilities = probabilities;
        this.floor = floor;
        this.eta = eta;
        losses = new Losses(envelope, probabilities.length);
        steps = new double[probabilities.length];
    }

    @Override
    public void forecast(long played, Outlook outlook) {
        double tolerance = outlook.tolerance();
        int free = 0;
        double least = 1;
        for (int action = 0; action < steps.length; action++) {
            if (!outlook.isHeld(action)) {
                free++;
                least = probabilities[action] < least ? probabilities[action] : least;
            }
        }
        for (int action = 0; action < steps.length; action++) {
            double probability = probabilities[action];
            // One play of this action moves about this much probability from it to each other action, except those
            // whose probability the engine is holding fixed.
            double given = eta * losses.typical(action) / (probability * free);
            double room = (probability - floor) * SCATTER_PER_HEIGHT / tolerance;
            double own = given * (free - 1) / (room < probability ? room : probability);
            double others = given / least;
            outlook.setChance(
                    action, probability, free == 1 ? 0 : (room > 0 ? Math.max(own, others) : Double.POSITIVE_INFINITY));
        }
        double meanRate = 0;
        for (int action = 0; action < steps.length; action++) {
            steps[action] = eta * losses.estimateRate(outlook, action);
            meanRate += steps[action];
        }
        meanRate /= free;
        for (int action = 0; action < steps.length; action++) {
            if (!outlook.isHeld(action)) {
                double flow = meanRate - steps[action];
                outlook.setTrend(action, flow / probabilities[action]);
                // The engine extrapolates the log-probability linearly, but it is the probability that moves linearly.
                // The two agree only while the relative change is small.
                outlook.limitTo(tolerance * probabilities[action] / Math.abs(flow));
                if (flow < 0) {
                    outlook.limitTo(SCATTER_PER_HEIGHT * (probabilities[action] - floor) / -flow);
                }
            }
        }
    }

    @Override
    public void update(long lastPeriod, DrawnBlock block) {
        int free = 0;
        double meanStep = 0;
        for (int action = 0; action < steps.length; action++) {
            if (!block.isHeld(action)) {
                steps[action] = eta * Losses.estimate(block, action);
                meanStep += steps[action];
                free++;
            }
        }
        meanStep /= free;
        for (int action = 0; action < steps.length; action++) {
            probabilities[action] += block.isHeld(action) ? 0 : meanStep - steps[action];
        }
        // The real learner never lets a probability fall below the floor. Raise any that did back to the floor, and
        // take the difference in equal parts from the other actions that the engine is not holding fixed.
        for (int action = 0; action < steps.length; action++) {
            double shortfall = floor - probabilities[action];
            if (shortfall > 0 && free > 1) {
                for (int other = 0; other < steps.length; other++) {
                    probabilities[other] -= block.isHeld(other) ? 0 : shortfall / (free - 1);
                }
                probabilities[action] = floor;
            }
        }
    }

    /**
     * Estimates how many periods an action's probability takes to become independent of its current value, or returns
     * infinity if the probability has not settled near its lower limit, the floor. In each period a probability falls
     * by the step size η times the amount by which its action's loss exceeds the mean loss of the unsettled actions,
     * until random fluctuation balances that fall.
     */
    @Override
    public double mixingPeriods(int action) {
        double best = 1;
        for (int other = 0; other < steps.length; other++) {
            best = Math.min(best, losses.mean(other));
        }
        double total = 0;
        int above = 0;
        for (int other = 0; other < steps.length; other++) {
            if (!hasSettled(other, losses.mean(other) - best)) {
                total += losses.mean(other);
                above++;
            }
        }
        double gap = losses.mean(action) - total / above;
        return hasSettled(action, gap) ? spread(action, gap) / (eta * gap) + 1 / floor : Double.POSITIVE_INFINITY;
    }

    private boolean hasSettled(int action, double gap) {
        return gap > 0 && probabilities[action] < floor + SETTLED_FACTOR * spread(action, gap);
    }

    /**
     * Returns how far above its lower limit the action's probability typically stays in the long run, if its mean loss
     * exceeds that of the good actions by {@code gap}.
     */
    private double spread(int action, double gap) {
        return losses.typical(action) * Math.sqrt(eta / gap);
    }
}
