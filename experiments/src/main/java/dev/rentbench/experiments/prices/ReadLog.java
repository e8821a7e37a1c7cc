package dev.rentbench.experiments.prices;

import dev.rentbench.core.config.WeightedPrices;
import java.util.Arrays;

/** A log in memory. */
final class ReadLog implements WeightedPrices {
    private static final long serialVersionUID = 1;
    /** Up to this many, repeated rows are written out: they replay faster, and get the seeds of the same log without weights. */
    private static final int MOST_WRITTEN_OUT = 1 << 22;

    private final int[] prices;
    /** A whole weight, or below 0 a place in {@code others}, from 1. Empty without weights. */
    private final int[] codes;

    private final double[] others;

    private ReadLog(int[] prices, int[] codes, double[] others) {
        this.prices = prices;
        this.codes = codes;
        this.others = others;
    }

    static ReadLog of(int[] prices) {
        return new ReadLog(prices, new int[0], new double[0]);
    }

    static ReadLog weighted(int[] prices, int[] codes, double[] others) {
        long total = Arrays.stream(codes).asLongStream().sum();
        if (Arrays.stream(codes).anyMatch(code -> code < 0) || total > Math.max(MOST_WRITTEN_OUT, prices.length)) {
            return new ReadLog(prices, codes, others);
        }
        int[] repeated = new int[(int) total];
        for (int row = 0, from = 0; row < prices.length; from += codes[row], row++) {
            Arrays.fill(repeated, from, from + codes[row], prices[row]);
        }
        return of(repeated);
    }

    @Override
    public int[] prices() {
        return prices;
    }

    @Override
    public boolean isWeighted() {
        return codes.length > 0;
    }

    @Override
    public double weight(int row) {
        if (!isWeighted()) {
            return 1;
        }
        return codes[row] < 0 ? others[-codes[row] - 1] : codes[row];
    }
}
