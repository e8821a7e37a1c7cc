package dev.rentbench.bench.versus;

import dev.rentbench.experiments.text.Figures;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A menu, and how long it holds.
 *
 * @param offers one for each action from 1
 */
record Stage(long periods, List<Offer> offers) {
    /** A chance of a win, and a payment in micros that is due either way. */
    record Offer(double allocation, long payment) {
        static final Offer NOTHING = new Offer(0, 0);

        boolean isNoisy() {
            return allocation > 0 && allocation < 1;
        }
    }

    Stage lasting(long other) {
        return new Stage(Math.max(1, other), offers);
    }

    Stage withOffers(UnaryOperator<List<Offer>> change) {
        return new Stage(periods, change.apply(offers));
    }

    /** The keys of a menu's entry. */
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
