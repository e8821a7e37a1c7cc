package dev.rentbench.core.config;

import dev.rentbench.core.Money;

/**
 * What is needed to interpret an experiment's values: its currency, its number of actions and a reader for its price
 * logs.
 *
 * @since release 1
 */
public record Context(Money money, int actions, PriceLogs priceLogs) {
    /** Reads price logs. The caller supplies the reader, so that the game's own modules need no code for files. */
    @FunctionalInterface
    public interface PriceLogs {
        /** Returns the prices of the log that a principal's entry names, in micros and in the log's order. */
        int[] read(Setting entry, Money money);

        /**
         * Reads a log as {@link #read} does, and also applies the entry's keys {@code where}, {@code weight}, {@code
         * negative} and {@code totals}. The default implementation ignores those keys.
         *
         * @since release 2
         */
        default WeightedPrices select(Setting entry, Money money) {
            int[] prices = read(entry, money);
            return () -> prices;
        }
    }

    public static final Parameter FILE = Parameter.required("file", "the price log, relative to the experiment file");
    public static final Parameter COLUMN =
            Parameter.derived("column", "the only one", "the prices' column: a name, or a number from 1");
    public static final Parameter DECIMAL =
            Parameter.derived("decimal", "detected", "point or comma, for logs in which 1,234 could mean either");

    /**
     * The key of a price log that names the column that says how many auctions a row stands for.
     *
     * @since release 2
     */
    public static final Parameter WEIGHT =
            Parameter.derived("weight", "1 for each row", "the column that says how many auctions a row stands for");
    /**
     * The key of a price log that chooses which rows are read.
     *
     * @since release 2
     */
    public static final Parameter WHERE =
            Parameter.derived("where", "every row", "the rows to read, such as {currency: USD, country: [DE, FR]}");
    /**
     * The key of a price log that says what to do with prices below 0.
     *
     * @since release 2
     */
    public static final Parameter NEGATIVE =
            Parameter.derived("negative", "refuse", "skip leaves out prices below 0, and clamp reads them as 0");
    /**
     * The key of a price log that says whether rows that look like totals are read as prices.
     *
     * @since release 2
     */
    public static final Parameter TOTALS =
            Parameter.derived("totals", "skip", "keep reads rows that look like totals as prices");

    /** Returns a context in which money runs from 0 to 0.5 ({@link Money#MODEL}), and price logs cannot be read. */
    public static Context of(int actions) {
        return new Context(Money.MODEL, actions, (entry, money) -> {
            throw entry.error("price logs cannot be read here");
        });
    }

    /** Returns this context with another currency. */
    public Context in(Money other) {
        return new Context(other, actions, priceLogs);
    }
}
