package dev.rentbench.core;

/**
 * The most that a principal can earn with one fixed menu, when it knows only the prior over the agent's types. With a
 * single good for sale, every optimal menu is a random choice among optimal posted prices. So the highest of those
 * prices leaves each type the least utility that any optimal menu does.
 *
 * @param price the highest posted price that maximises expected revenue, in micros
 * @param revenue the expected revenue per period at that price, in micros; reports call it Rev*
 * @since release 1
 */
public record StaticBenchmark(long price, double revenue) {
    /**
     * Two revenues within this relative distance count as equal. Rounding in the prior, as with thirds, could otherwise
     * break a true tie in favour of the lower price.
     */
    private static final double TIE = 1e-12;

    public static StaticBenchmark of(Market market) {
        StaticBenchmark best = new StaticBenchmark(market.type(market.size() - 1), 0);
        double buyers = 0;
        for (int rank = market.size() - 1; rank >= 0; rank--) {
            buyers += market.probability(rank);
            double revenue = buyers * market.type(rank);
            if (revenue > best.revenue * (1 + TIE)) {
                best = new StaticBenchmark(market.type(rank), revenue);
            }
        }
        return best;
    }

    /**
     * Returns the rent u*(θ) of a buyer that values a win at {@code type} micros. That is the least mean payoff per
     * period, in micros, that the buyer gets under any fixed terms that maximise the seller's expected revenue.
     */
    public long utility(long type) {
        return Math.max(0, type - price);
    }
}
