package dev.rentbench.algorithms.guard;

import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import java.math.BigInteger;
import java.util.stream.LongStream;

/**
 * The totals from which one action's means and variances in the baseline are computed. They are whole numbers, so the
 * result is the same whether outcomes are added singly or in bulk, and in any order.
 */
final class BaselineTotals {
    /**
     * The sum of squared payments could overflow a long. Each square is therefore split into this many low bits and the
     * remaining high bits, and the two parts are summed separately.
     */
    private static final int LOW_BITS = 20;

    private long plays;
    private long won;
    private long paid;
    private long paidOnWins;
    private long squaresHigh;
    private long squaresLow;

    void add(int wins, long payment, long times) {
        long square = payment * payment;
        plays += times;
        won += wins * times;
        paid += payment * times;
        paidOnWins += wins * payment * times;
        squaresHigh += (square >> LOW_BITS) * times;
        squaresLow += (square & ((1 << LOW_BITS) - 1)) * times;
    }

    void save(StateWriter out) {
        LongStream.of(plays, won, paid, paidOnWins, squaresHigh, squaresLow).forEach(out::writeLong);
    }

    void restore(StateReader in) {
        plays = in.readLong(0, Game.MAX_HORIZON);
        won = in.readLong(0, plays);
        paid = in.readLong(0, plays * Money.MAX_PRICE);
        paidOnWins = in.readLong(0, paid);
        squaresHigh = in.readLong(0, Long.MAX_VALUE);
        squaresLow = in.readLong(0, Long.MAX_VALUE);
    }

    GuardRule.Observed observed(long type) {
        BigInteger squares = big(squaresHigh).shiftLeft(LOW_BITS).add(big(squaresLow));
        long payoff = type * won - paid;
        BigInteger payoffSquares = squares.add(big(type).multiply(big(type * won - 2 * paidOnWins)));
        return new GuardRule.Observed(
                mean(payoff), variance(payoffSquares, payoff), mean(paid), variance(squares, paid));
    }

    private double mean(long total) {
        return (double) total / (double) plays / Money.UNIT;
    }

    private double variance(BigInteger squares, long total) {
        double scale = (double) plays * Money.UNIT;
        return squares.multiply(big(plays)).subtract(big(total).pow(2)).doubleValue() / scale / scale;
    }

    private static BigInteger big(long value) {
        return BigInteger.valueOf(value);
    }
}
