package dev.rentbench.experiments.prices;

import dev.rentbench.core.config.WeightedPrices;
import java.util.Arrays;

/** A price log in memory in which each row has a weight: the number of auctions that the row stands for. */
final class WeightedLog implements WeightedPrices {
    private static final long serialVersionUID = 1;

    /**
     * A log whose weights are whole and add up to no more than this is expanded into one row for each auction. The
     * expanded log replays faster, and gets the same seeds as a file that lists the same auctions without weights.
     */
    private static final int MAX_EXPANDED_ROWS = 1 << 22;

    private final int[] prices;

    /**
     * One code for each row's weight. A weight that fits an int is its own code, and the code -n refers to the nth
     * element of {@code nonIntWeights}, counting from 1.
     */
    private final int[] codes;

    private final double[] nonIntWeights;

    private WeightedLog(int[] prices, int[] codes, double[] nonIntWeights) {
        this.prices = prices;
        this.codes = codes;
        this.nonIntWeights = nonIntWeights;
    }

    static WeightedPrices of(int[] prices, int[] codes, double[] nonIntWeights) {
        long total = Arrays.stream(codes).asLongStream().sum();
        if (Arrays.stream(codes).anyMatch(code -> code < 0) || total > Math.max(MAX_EXPANDED_ROWS, prices.length)) {
            return new WeightedLog(prices, codes, nonIntWeights);
        }
        int[] repeated = new int[(int) total];
        for (int row = 0, from = 0; row < prices.length; from += codes[row], row++) {
            Arrays.fill(repeated, from, from + codes[row], prices[row]);
        }
        return () -> repeated;
    }

    @Override
    public int[] prices() {
        return prices;
    }

    @Override
    public boolean isWeighted() {
        return true;
    }

    @Override
    public double weight(int row) {
        return codes[row] < 0 ? nonIntWeights[-codes[row] - 1] : codes[row];
    }
}
