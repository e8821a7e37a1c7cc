package dev.rentbench.core.spi;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;

/**
 * Where each action's running totals can go over its next plays under one menu: along a straight line, give or take a
 * deviation that chance exceeds with probability under 2⁻⁶⁰.
 */
public final class Envelope {
    /** This is ln(1/δ), where δ = 2⁻⁶² is the chance of leaving one side of an envelope. */
    public static final double LOG_ODDS = 62 * 0.6931471805599453;

    /** What is totalled, in micros. A win counts as {@link Money#UNIT}. */
    public enum Quantity {
        ALLOCATION,
        PAYMENT,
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

    /** The furthest that one play can be from its mean. */
    private final double[] reaches;

    private Envelope(int actions) {
        means = new double[actions * QUANTITIES.length];
        variances = new double[means.length];
        reaches = new double[means.length];
    }

    /** The envelope of an agent of this type under the menu. */
    public static Envelope of(Menu menu, long type) {
        Envelope envelope = new Envelope(menu.actions());
        for (int action = 0; action < menu.actions(); action++) {
            for (Quantity quantity : QUANTITIES) {
                envelope.measure(menu.lottery(action), quantity, type, slot(action, quantity));
            }
        }
        return envelope;
    }

    /** An envelope in which no total moves, to apply a test that takes one to the totals as they stand. */
    public static Envelope motionless(int actions) {
        return new Envelope(actions);
    }

    /** The slope of the line: the expectation of one play. */
    public double mean(int action, Quantity quantity) {
        return means[slot(action, quantity)];
    }

    /** The variance of one play. */
    public double variance(int action, Quantity quantity) {
        return variances[slot(action, quantity)];
    }

    /**
     * How far the total can stray from the line at any time in so many plays, by the maximal form of Bernstein's
     * inequality. It is 0 where nothing is random.
     */
    public double deviation(int action, Quantity quantity, long plays) {
        if (plays == 0) {
            return 0;
        }
        int slot = slot(action, quantity);
        double jump = reaches[slot] * LOG_ODDS / 3;
        double bernstein = jump + Math.sqrt(jump * jump + 2 * LOG_ODDS * variances[slot] * (double) plays);
        return Math.min(bernstein, reaches[slot] * (double) plays);
    }

    @SuppressWarnings("EnumOrdinal") // An index into arrays that only this class fills.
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
            reaches[slot] = Math.max(reaches[slot], distance);
        }
    }
}
