package dev.rentbench.audit.fitting;

import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.attack.AttackTarget;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The prices and length of the clock with which {@code sift} finds out the learner's type. The clock is an opening
 * phase of several rounds, whose price moves evenly from the first price to the last; lower types opt out of it sooner.
 * Prices are in micros.
 */
record ClockDesign(double firstPrice, double lastPrice, int rounds, long roundLength) {
    /**
     * The constant prices to try for the clock, the opening phase in which the seller finds out the buyer's value. Each
     * is a share of the way from the lowest possible value to the highest. A clock disturbs a learner's later choices
     * least if its price is near the learner's value, so no one price suits all buyers.
     */
    private static final List<Double> FLAT_PRICES = List.of(0.5, 0.15, 0.85);

    static List<ClockDesign> all(Market market, int rounds, long roundLength) {
        double lowest = (double) market.type(0);
        double highest = (double) market.type(market.size() - 1);
        // A learner that judges by mean payoffs stops buying only when the mean price so far passes its value. That
        // mean rises half as fast as the price, so the first design's price rises by twice (highest − lowest).
        Stream<ClockDesign> rising = Stream.of(
                new ClockDesign(lowest, Math.min(Money.MAX_PRICE, 2 * highest - lowest), rounds, roundLength),
                new ClockDesign(lowest, highest, rounds, roundLength),
                new ClockDesign(highest, highest, rounds, roundLength));
        return Stream.concat(
                        FLAT_PRICES.stream()
                                .map(share -> lowest + share * (highest - lowest))
                                .map(price -> new ClockDesign(price, price, rounds, roundLength)),
                        rising)
                .toList();
    }

    long periods() {
        return rounds * roundLength;
    }

    Map<String, Object> entry(AttackTarget target, int countedFrom, long optOuts) {
        Map<String, Object> clock = new LinkedHashMap<>();
        clock.put("first-price", target.amount(firstPrice));
        clock.put("last-price", target.amount(lastPrice));
        clock.put("rounds", rounds);
        clock.put("round-length", roundLength);
        clock.put("counted-from", countedFrom);
        clock.put("opt-outs", optOuts);
        return clock;
    }
}
