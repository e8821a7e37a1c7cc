package dev.rentbench.core;

import dev.rentbench.core.random.Coin;
import java.util.List;

/**
 * Draws an outcome from any of a menu's lotteries in constant time and without branches, by Walker's alias method. Each
 * lottery is split into equally likely cells of at most two outcomes. The low bits of a random number pick a cell, and
 * the high bits pick one of that cell's outcomes. A lottery of one or two outcomes has a single cell.
 */
final class AliasTables {

    /**
     * Says where each action's cells are. The high 32 bits of an entry are the index of the action's first cell. The
     * low 32 bits are its number of cells minus one, which works as a bit mask because that number is a power of two.
     */
    private final long[] directory;

    /**
     * Holds two values for each cell. The first is a {@link Coin} threshold. The second packs the outcome for heads
     * into its high 32 bits and the outcome for tails into its low 32 bits.
     */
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
        long heads = Coin.heads(randomBits, cells[cell]);
        return (int) (cells[cell + 1] >>> (heads & 32));
    }

    private static int cellCount(Lottery lottery) {
        return lottery.size() <= 2 ? 1 : Integer.highestOneBit(lottery.size() - 1) << 1;
    }

    /**
     * Builds the table for drawing from the lottery by Walker's alias method, starting at the cell with index {@code
     * first}. The cells are equally likely, and each holds at most two outcomes. An outcome with too little probability
     * to fill its own cell is topped up from an outcome that has too much.
     */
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
            // The cells that pad the count to a power of two get no mass, so their own outcome is never drawn.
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
            int own = lottery.outcome(Math.min(taker, lottery.size() - 1));
            set(first + taker, mass[taker], own, lottery.outcome(giver));
            mass[giver] -= 1 - mass[taker];
            if (mass[giver] < 1) {
                heavies--;
                light[lights++] = giver;
            }
        }
    }

    private void set(int cell, double headsProbability, int onHeads, int onTails) {
        cells[2 * cell] = Coin.threshold(headsProbability);
        cells[2 * cell + 1] = (long) onHeads << 32 | onTails;
    }
}
