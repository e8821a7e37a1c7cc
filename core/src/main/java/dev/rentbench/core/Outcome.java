package dev.rentbench.core;

/**
 * Packs and unpacks the outcome of one action in one period: whether the agent won, and what it paid. An outcome is an
 * {@code int} rather than an object, so that playing a period allocates no memory.
 *
 * @since release 1
 */
public final class Outcome {
    /** The outcome with no win and no payment. */
    public static final int NOTHING = 0;

    private Outcome() {}

    /** Packs an outcome. The payment is in micros, from 0 to {@link Money#MAX_PRICE}. */
    public static int of(boolean won, long paid) {
        checkPayment(paid);
        return (int) paid << 1 | (won ? 1 : 0);
    }

    static void checkPayment(long paid) {
        if (paid < 0 || paid > Money.MAX_PRICE) {
            throw new BadInputException("a payment is 0 to " + Money.MAX_PRICE + " micros, not " + paid);
        }
    }

    /** Returns 1 if the outcome is a win, and otherwise 0. */
    public static int won(int outcome) {
        return outcome & 1;
    }

    /** Returns the outcome's payment, in micros. */
    public static int paid(int outcome) {
        return outcome >>> 1;
    }

    /** Returns the agent's gain from the outcome, in micros: its value {@code type} if it won, minus what it paid. */
    public static long payoff(int outcome, long type) {
        return type * won(outcome) - paid(outcome);
    }
}
