package dev.rentbench.audit.fitting;

import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.attack.AttackTarget;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The prices and length of the clock of {@code sift}, before any stopping rule. Prices are in micros. */
record ClockDesign(double firstPrice, double lastPrice, int rounds, long roundLength) {
    /** Of the way from the lowest type to the highest. A low price disturbs the low type least, and a high one the high. */
    private static final List<Double> FLAT_PRICES = List.of(0.5, 0.15, 0.85);

    static List<ClockDesign> all(Market market, int rounds, long roundLength) {
        double lowest = (double) market.type(0);
        double highest = (double) market.type(market.size() - 1);
        // A learner that goes by its means stops buying when the mean price passes its value, at twice the rise.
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
