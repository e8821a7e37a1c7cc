package dev.rentbench.core;

/** What one action brought in one period, packed in an {@code int} so that the period loop allocates nothing. */
public final class Outcome {
    /** No win and no payment. */
    public static final int NOTHING = 0;

    private Outcome() {}

    public static int of(boolean won, long paid) {
        if (paid < 0 || paid > Money.MAX_PRICE) {
            throw new BadInputException("a payment is 0 to " + Money.MAX_PRICE + " micros, not " + paid);
        }
        return (int) paid << 1 | (won ? 1 : 0);
    }

    public static int won(int outcome) {
        return outcome & 1;
    }

    public static int paid(int outcome) {
        return outcome >>> 1;
    }

    /** Returns θ·x − p, in micros. */
    public static long payoff(int outcome, long type) {
        return type * won(outcome) - paid(outcome);
    }
}
