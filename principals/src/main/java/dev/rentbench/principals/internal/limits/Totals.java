package dev.rentbench.principals.internal.limits;

/** The periods, wins and payments since the guard's baseline ended. Payments are in micros. */
record Totals(long periods, long won, long paid) {
    static final Totals NONE = new Totals(0, 0, 0);

    /** Returns the totals after {@code plays} more periods that each have this outcome. */
    Totals plus(long plays, boolean win, long price) {
        return new Totals(periods + plays, won + (win ? plays : 0), paid + price * plays);
    }
}
