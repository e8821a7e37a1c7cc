package dev.rentbench.core.config;

import java.io.Serializable;

/** The rows of a price log, in order. */
public interface WeightedPrices extends Serializable {
    /** Each row's price in micros. The array is shared, so do not change it. */
    int[] prices();

    /** Whether any row may have a weight other than 1. */
    default boolean isWeighted() {
        return false;
    }

    /** How many auctions a row stands for; above 0. */
    default double weight(int row) {
        return 1;
    }
}
