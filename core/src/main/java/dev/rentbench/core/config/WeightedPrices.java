package dev.rentbench.core.config;

import java.io.Serializable;

/**
 * The rows of a price log, in order.
 *
 * @since release 2
 */
public interface WeightedPrices extends Serializable {
    /** Returns each row's price in micros. The array is shared, so do not change it. */
    int[] prices();

    /** Returns whether any row may have a weight other than 1. */
    default boolean isWeighted() {
        return false;
    }

    /** Returns how many auctions the row stands for. A weight is above 0, and need not be whole. */
    default double weight(int row) {
        return 1;
    }
}
