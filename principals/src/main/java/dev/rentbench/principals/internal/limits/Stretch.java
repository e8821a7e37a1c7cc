package dev.rentbench.principals.internal.limits;

/** A run of periods in which buying has one sure outcome, with its price in micros. */
record Stretch(long periods, boolean win, long price) {
    static Stretch free(long periods) {
        return new Stretch(periods, true, 0);
    }
}
