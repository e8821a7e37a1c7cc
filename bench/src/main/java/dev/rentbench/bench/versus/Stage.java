package dev.rentbench.bench.versus;

import dev.rentbench.experiments.text.Figures;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A menu that the principal offers for a number of periods. The last stage of a match lasts to the end, whatever its
 * number of periods.
 *
 * @param offers the terms of actions 1 and up; action 0 always opts out
 */
record Stage(long periods, List<Offer> offers) {
    /**
     * What one action offers the buyer: the chance of winning, and a payment that is due whether or not the buyer wins.
     * The payment is in micros, the simulation's unit of money.
     */
    record Offer(double allocation, long payment) {
        static final Offer NOTHING = new Offer(0, 0);

        boolean isNoisy() {
            return allocation > 0 && allocation < 1;
        }
    }

    Stage halved() {
        return new Stage(Math.max(1, periods / 2), offers);
    }

    Stage withOffers(UnaryOperator<List<Offer>> change) {
        return new Stage(periods, change.apply(offers));
    }

    /**
     * Returns the offers as an experiment file gives them: a list of allocations (chances of winning) and a list of
     * payments. Both start with action 0, which never wins or pays.
     */
    Map<String, Object> terms() {
        List<Offer> all =
                Stream.concat(Stream.of(Offer.NOTHING), offers.stream()).toList();
        Map<String, Object> terms = new LinkedHashMap<>();
        terms.put(
                "allocation",
                all.stream()
                        .map(offer -> new BigDecimal(Figures.significant(offer.allocation(), 6)))
                        .toList());
        terms.put("payment", all.stream().map(offer -> amount(offer.payment())).toList());
        return terms;
    }

    static BigDecimal amount(long micros) {
        return BigDecimal.valueOf(micros, 6).stripTrailingZeros();
    }
}
