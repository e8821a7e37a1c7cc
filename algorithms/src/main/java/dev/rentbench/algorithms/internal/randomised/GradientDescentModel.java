package dev.rentbench.algorithms.internal.randomised;

import dev.rentbench.algorithms.internal.Losses;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.Outlook;
import dev.rentbench.core.spi.tau.TauModel;

/** Gradient descent in blocks. A poor action bounces on the floor, where each of its plays is followed alone. */
final class GradientDescentModel implements TauModel {
    /** A block's scatter is kept to this share of an action's height above the floor, so that none passes it unseen. */
    private static final double SCATTER_PER_HEIGHT = 1.0 / 3;

    /** A probability within this factor of its long-run scale has finished falling. */
    private static final double HOVERING = 2;

    /** The learner's own. */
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
            // One play gives this much of its probability to each other free action.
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
                // The probability moves in a straight line, and its logarithm does not.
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
        // The learner takes a step only as far as the floor, and the others gain that much less.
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
     * A probability falls at η times its loss over the mean of those above the floor, until its own noise balances
     * that.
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
            if (!isHovering(other, losses.mean(other) - best)) {
                total += losses.mean(other);
                above++;
            }
        }
        double gap = losses.mean(action) - total / above;
        return isHovering(action, gap) ? spread(action, gap) / (eta * gap) + 1 / floor : Double.POSITIVE_INFINITY;
    }

    private boolean isHovering(int action, double gap) {
        return gap > 0 && probabilities[action] < floor + HOVERING * spread(action, gap);
    }

    /** How far above the floor the probability stays in the long run. */
    private double spread(int action, double gap) {
        return losses.typical(action) * Math.sqrt(eta / gap);
    }
}
