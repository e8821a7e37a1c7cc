package dev.rentbench.core;

import dev.rentbench.core.random.Coin;
import java.util.List;

/**
 * Walker's alias method for all of a menu's lotteries, flat and free of branches: low random bits pick a cell, and
 * the high bits pick one of its two outcomes. A lottery of one or two outcomes is a single cell.
 */
final class AliasTables {

    /** Per action: the index of its first cell in the high half, and its cell count less one in the low half. */
    private final long[] directory;

    /** Per cell: the threshold, then the outcome below it in the high half and the other in the low half. */
    private final long[] cells;

    AliasTables(List<Lottery> lotteries) {
        directory = new long[lotteries.size()];
        cells = new long[2 * lotteries.stream().mapToInt(AliasTables::cellCount).sum()];
        int first = 0;
        for (int action = 0; action < directory.length; action++) {
            Lottery lottery = lotteries.get(action);
            directory[action] = (long) first << 32 | (cellCount(lottery) - 1);
            fill(first, lottery);
            first += cellCount(lottery);
        }
    }

    int draw(int action, long randomBits) {
        long entry = directory[action];
        int cell = 2 * ((int) (entry >>> 32) + (int) (entry & randomBits));
        long below = Coin.heads(randomBits, cells[cell]);
        return (int) (cells[cell + 1] >>> (below & 32));
    }

    private static int cellCount(Lottery lottery) {
        return lottery.size() <= 2 ? 1 : Integer.highestOneBit(lottery.size() - 1) << 1;
    }

    private void fill(int first, Lottery lottery) {
        int count = cellCount(lottery);
        if (count == 1) {
            set(first, lottery.probability(0), lottery.outcome(0), lottery.outcome(lottery.size() - 1));
            return;
        }
        double[] mass = new double[count];
        int[] light = new int[count];
        int[] heavy = new int[count];
        int lights = 0;
        int heavies = 0;
        for (int i = 0; i < count; i++) {
            // Padding cells have no mass, so their own outcome is never drawn.
            mass[i] = i < lottery.size() ? lottery.probability(i) * count : 0;
            int own = lottery.outcome(Math.min(i, lottery.size() - 1));
            set(first + i, 1, own, own);
            if (mass[i] < 1) {
                light[lights++] = i;
            } else {
                heavy[heavies++] = i;
            }
        }
        while (lights > 0 && heavies > 0) {
            int taker = light[--lights];
            int giver = heavy[heavies - 1];
            set(
                    first + taker,
                    mass[taker],
                    lottery.outcome(Math.min(taker, lottery.size() - 1)),
                    lottery.outcome(giver));
            mass[giver] -= 1 - mass[taker];
            if (mass[giver] < 1) {
                heavies--;
                light[lights++] = giver;
            }
        }
    }

    private void set(int cell, double probability, int below, int above) {
        cells[2 * cell] = Coin.threshold(probability);
        cells[2 * cell + 1] = (long) below << 32 | above;
    }
}
