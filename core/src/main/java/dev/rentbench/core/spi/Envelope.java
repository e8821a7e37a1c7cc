package dev.rentbench.core.spi;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;

/**
 * Bounds on how each action's running totals can change over its next plays under one menu. After n more plays, a total
 * has grown by n times the {@link #mean}, give or take the {@link #deviation}. The probability that a total ever leaves
 * those bounds is below 2⁻⁶⁰.
 *
 * @since release 2
 */
public final class Envelope {
    /**
     * The value ln(1/δ) for use in tail bounds, where δ = 2⁻⁶² is the accepted probability that a running total crosses
     * its upper bound, and likewise its lower bound.
     */
    public static final double LOG_ODDS = 62 * 0.6931471805599453;

    /** The quantities whose running totals an envelope bounds. All three are measured in micros. */
    public enum Quantity {
        /** Wins, where each win counts as {@link Money#UNIT} micros. */
        ALLOCATION,
        /** What the agent pays. */
        PAYMENT,
        /** The agent's value of its wins, minus what it pays. */
        PAYOFF;

        double of(int outcome, long type) {
            return switch (this) {
                case ALLOCATION -> Outcome.won(outcome) * (double) Money.UNIT;
                case PAYMENT -> Outcome.paid(outcome);
                case PAYOFF -> (double) Outcome.payoff(outcome, type);
            };
        }
    }

    private static final Quantity[] QUANTITIES = Quantity.values();

    private final double[] means;
    private final double[] variances;

    /** For each action and quantity, the greatest distance that the result of one play can have from its mean. */
    private final double[] greatestDistances;

    private Envelope(int actions) {
        means = new double[actions * QUANTITIES.length];
        variances = new double[means.length];
        greatestDistances = new double[means.length];
    }

    /**
     * Returns the bounds on how each action's totals of wins, payments and payoff can change under this menu, for a
     * buyer that values a win at {@code type} micros.
     */
    public static Envelope of(Menu menu, long type) {
        Envelope envelope = new Envelope(menu.actions());
        for (int action = 0; action < menu.actions(); action++) {
            for (Quantity quantity : QUANTITIES) {
                envelope.measure(menu.lottery(action), quantity, type, slot(action, quantity));
            }
        }
        return envelope;
    }

    /**
     * Returns bounds in which every mean and deviation is 0, so that no running total can change. A condition that is
     * checked for all totals within these bounds is therefore checked only for the totals as they stand now.
     */
    public static Envelope motionless(int actions) {
        return new Envelope(actions);
    }

    /** Returns the expected amount, in micros, that one play of the action adds to the quantity's total. */
    public double mean(int action, Quantity quantity) {
        return means[slot(action, quantity)];
    }

    /**
     * Returns the variance of the amount that one play of the action adds to the quantity's total, in micros squared.
     */
    public double variance(int action, Quantity quantity) {
        return variances[slot(action, quantity)];
    }

    /**
     * Returns how far, in micros (millionths of a unit), the quantity's running total can be from its expected value at
     * any time during the next {@code plays} plays of the action, except with a probability below 2⁻⁶⁰. The bound is
     * the maximal form of Bernstein's inequality. It is 0 if the quantity is not random.
     */
    public double deviation(int action, Quantity quantity, long plays) {
        if (plays == 0) {
            return 0;
        }
        int slot = slot(action, quantity);
        double jump = greatestDistances[slot] * LOG_ODDS / 3;
        double bernstein = jump + Math.sqrt(jump * jump + 2 * LOG_ODDS * variances[slot] * (double) plays);
        return Math.min(bernstein, greatestDistances[slot] * (double) plays);
    }

    @SuppressWarnings("EnumOrdinal") // The ordinal only indexes this class's private arrays.
    private static int slot(int action, Quantity quantity) {
        return action * QUANTITIES.length + quantity.ordinal();
    }

    private void measure(Lottery lottery, Quantity quantity, long type, int slot) {
        double first = quantity.of(lottery.outcome(0), type);
        double offset = 0;
        for (int i = 1; i < lottery.size(); i++) {
            offset += lottery.probability(i) * (quantity.of(lottery.outcome(i), type) - first);
        }
        means[slot] = first + offset;
        for (int i = 0; i < lottery.size(); i++) {
            double distance = Math.abs(quantity.of(lottery.outcome(i), type) - means[slot]);
            variances[slot] += lottery.probability(i) * distance * distance;
            greatestDistances[slot] = Math.max(greatestDistances[slot], distance);
        }
    }
}
