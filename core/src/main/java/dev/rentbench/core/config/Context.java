package dev.rentbench.core.config;

import dev.rentbench.core.Money;

/** What the values in an experiment are read against: its currency, its number of actions and its files. */
public record Context(Money money, int actions, PriceLogs priceLogs) {
    /** Reads price logs, which keeps files out of the game's own modules. */
    @FunctionalInterface
    public interface PriceLogs {
        /** The prices, in micros and in order, of the log that a principal's entry names. */
        int[] read(Setting entry, Money money);

        /** As {@link #read}, and heeding the entry's {@code where}, {@code weight}, {@code negative} and {@code totals}. */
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

    public static final Parameter WEIGHT =
            Parameter.derived("weight", "1 for each row", "the column that says how many auctions a row stands for");
    public static final Parameter WHERE =
            Parameter.derived("where", "every row", "the rows to read, such as {currency: USD, country: [DE, FR]}");
    public static final Parameter NEGATIVE =
            Parameter.derived("negative", "refuse", "skip leaves out prices below 0, and clamp reads them as 0");
    public static final Parameter TOTALS =
            Parameter.derived("totals", "skip", "keep reads rows that look like totals as prices");

    /** The paper's scale, and no files. */
    public static Context of(int actions) {
        return new Context(Money.MODEL, actions, (entry, money) -> {
            throw entry.error("price logs cannot be read here");
        });
    }

    public Context in(Money other) {
        return new Context(other, actions, priceLogs);
    }
}
