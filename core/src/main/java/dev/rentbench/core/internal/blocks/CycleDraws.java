package dev.rentbench.core.internal.blocks;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.random.Coin;
import dev.rentbench.core.spi.MatchView;
import dev.rentbench.core.spi.Tallies;
import java.util.function.IntUnaryOperator;

/** Draws every period's outcome of a repeated cycle, in order, and adds them up by action. */
final class CycleDraws {
    /** Small enough for the bits to stay in the first-level cache. */
    private static final int BUFFERED = 2048;

    private final Menu menu;
    private final MatchView match;
    private long[] bits = new long[0];

    CycleDraws(Menu menu, MatchView match) {
        this.menu = menu;
        this.match = match;
    }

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
            // On its own, so that the JIT vectorises it.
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
