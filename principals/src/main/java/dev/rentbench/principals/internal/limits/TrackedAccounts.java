package dev.rentbench.principals.internal.limits;

import dev.rentbench.core.Money;

/**
 * The seller's copy of the accounts that one type's guard keeps, as {@code docs/reference/guard.md} defines them. Each
 * is written as a balance in micros, which must not fall below 0.
 */
final class TrackedAccounts {
    /** The guard's balances are floating-point sums. This many micros for each period cover their rounding. */
    private static final double ROUNDING = 1e-7;

    private final TypePlan type;
    private final long length;

    /** Each balance is kept this far above 0. */
    private final double reserve;

    /** The utility that the utility account demands for each further micro of payment. */
    private final double utilityPerPayment;

    /** What each period adds to the utility account. */
    private final double utilityCredit;

    /** Takes the number of periods from the end of the baseline to the end of the match. */
    TrackedAccounts(TypePlan type, long length) {
        this.type = type;
        this.length = length;
        reserve = Money.MAX_PRICE + ROUNDING * (double) length;
        utilityCredit = type.cap() > 0 ? (double) type.floor() : 0;
        utilityPerPayment = type.cap() > 0 ? 2 * utilityCredit / (double) type.cap() : 0;
    }

    /**
     * Returns the totals to reach at the end of the match. The payment is the most that the plan and both accounts
     * allow, and the wins are the fewest that the plan and the utility account allow with that payment.
     */
    Totals goal(Totals now) {
        long left = length - now.periods();
        Totals allFree = now.plus(left, true, 0);
        double room = Math.min(spendBalance(allFree), utilityBalance(allFree) / (1 + utilityPerPayment));
        long planned = Math.min(type.spend() * length - now.paid(), Money.MAX_PRICE * left);
        long paid = now.paid() + Math.max(0, Math.min(planned, (long) room));
        double spareWins = utilityBalance(new Totals(length, allFree.won(), paid)) / (double) Math.max(1, type.value());
        long won =
                Math.max(allFree.won() - (long) Math.max(0, spareWins), (long) (type.allocation() * (double) length));
        return new Totals(length, Math.max(now.won(), Math.min(allFree.won(), won)), paid);
    }

    /**
     * Returns for how many periods, up to {@code most}, this outcome can be offered without overdrawing an account.
     * Opting out lowers neither balance, so the answer holds whatever the learner plays.
     */
    long safePeriods(Totals now, boolean win, long price, long most) {
        double spendFall = (double) (price - type.cap());
        double utilityFall =
                (1 + utilityPerPayment) * (double) price - utilityCredit - (win ? (double) type.value() : 0);
        return Math.min(lasts(spendBalance(now), spendFall, most), lasts(utilityBalance(now), utilityFall, most));
    }

    /**
     * Returns whether utility is so low that the guard may have restarted its inner learner with all the actions, which
     * it does once in a match.
     */
    boolean mayRestart(Totals now) {
        return restartBalance(now) < reserve;
    }

    /** Returns how many periods without a win or a payment are sure to make the guard restart its inner learner. */
    long periodsUntilRestart(Totals now) {
        // The plan's floor may have been rounded up, so the guard's own may be a micro lower.
        double fall = (double) (type.floor() - 1) / 2;
        return (long) Math.ceil(Math.max(0, restartBalance(now) + reserve + (double) now.periods()) / fall);
    }

    private static long lasts(double balance, double fall, long most) {
        return fall <= 0 ? most : (long) Math.max(0, Math.min((double) most, balance / fall));
    }

    private double spendBalance(Totals at) {
        return type.allowance() + (double) (type.cap() * at.periods() - at.paid()) - reserve;
    }

    private double utilityBalance(Totals at) {
        return utility(at)
                + type.utilityAllowance()
                + utilityCredit * (double) at.periods()
                - utilityPerPayment * ((double) at.paid() + reserve - type.allowance())
                - reserve;
    }

    private double restartBalance(Totals at) {
        return utility(at) + type.utilityAllowance() - (double) type.floor() * (double) at.periods() / 2;
    }

    private double utility(Totals at) {
        return (double) (type.value() * at.won() - at.paid());
    }
}
