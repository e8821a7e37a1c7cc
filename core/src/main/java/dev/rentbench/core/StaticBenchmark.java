package dev.rentbench.core;

/**
 * The best that a principal can do in one shot, in micros. With a single good every optimal menu is a lottery over
 * optimal posted prices, so the highest of those prices leaves every type its least utility.
 *
 * @param price the highest optimal posted price
 * @param revenue Rev*
 */
public record StaticBenchmark(long price, double revenue) {
    /** Revenues this close, relatively, are a tie that the rounding of the prior has split. */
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

    /** Returns u*(θ), the least utility that the type gets in any optimal menu. */
    public long utility(long type) {
        return Math.max(0, type - price);
    }
}
