package dev.rentbench.core.internal.blocks;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.random.Coin;
import dev.rentbench.core.spi.MatchView;
import dev.rentbench.core.spi.Tallies;
import java.util.function.IntUnaryOperator;

/**
 * Draws the outcome of every period of a repeated cycle of actions, and totals the outcomes by action. It uses the
 * random numbers in the same order as single periods would, so the totals are exactly the same.
 */
final class CycleDraws {
    /** The most random numbers that are drawn ahead at once. The buffer is small enough to stay in the L1 cache. */
    private static final int BUFFERED = 2048;

    private final Menu menu;
    private final MatchView match;
    private long[] bits = new long[0];

    CycleDraws(Menu menu, MatchView match) {
        this.menu = menu;
        this.match = match;
    }

    /** Draws {@code cycles} repeats of a cycle of {@code length} actions, and adds their outcomes to {@code block}. */
    void add(IntUnaryOperator actionAt, int length, long cycles, Tallies block) {
        int cyclesAtOnce = (int) Math.min(cycles, BUFFERED / length);
        if (bits.length < cyclesAtOnce * length) {
            bits = new long[Math.min(BUFFERED, 2 * cyclesAtOnce * length)];
        }
        for (long left = cycles; left > 0; left -= cyclesAtOnce) {
            int plays = (int) Math.min(left, cyclesAtOnce);
            match.fillWithRandomBits(bits, plays * length);
            for (int position = 0; position < length; position++) {
                int action = actionAt.applyAsInt(position);
                if (menu.lottery(action).size() <= 2) {
                    addCoinTosses(action, position, length, plays, block);
                } else {
                    addLookUps(action, position, length, plays, block);
                }
            }
        }
    }

    private void addCoinTosses(int action, int first, int stride, int plays, Tallies block) {
        Lottery lottery = menu.lottery(action);
        long heads =
                lottery.size() == 1 ? plays : heads(bits, first, stride, plays, Coin.threshold(lottery.probability(0)));
        block.addOutcome(action, lottery.outcome(0), heads);
        block.addOutcome(action, lottery.outcome(lottery.size() - 1), plays - heads);
    }

    private static long heads(long[] bits, int first, int stride, int tosses, long threshold) {
        if (stride == 1) {
            // Consecutive tosses have a loop of their own, because the JIT compiler can vectorise a loop without a
            // stride.
            return Coin.countHeads(bits, 0, tosses, threshold);
        }
        long heads = 0;
        for (int i = 0; i < tosses; i++) {
            heads -= Coin.heads(bits[first + i * stride], threshold);
        }
        return heads;
    }

    private void addLookUps(int action, int first, int stride, int plays, Tallies block) {
        long won = 0;
        long paid = 0;
        for (int i = 0; i < plays; i++) {
            int outcome = menu.outcome(action, 1, bits[first + i * stride]);
            won += Outcome.won(outcome);
            paid += Outcome.paid(outcome);
        }
        block.add(action, plays, won, paid);
    }
}
