package dev.rentbench.audit.fitting;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** What {@code read-then-price} does before it sets prices for a type. It is the same for every type. */
interface Opening {
    /** Returns the whole attack, given the pricing for each rank that the opening may infer. */
    Map<String, Object> attack(FittingGame game, IntFunction<Pricing> pricings);

    /** Returns whether the opening makes matches random, even against a learner that is not. */
    boolean hasLottery();

    /** An opening that holds one price until the type can show, and infers nothing. */
    record AtPrice(double price) implements Opening {
        @Override
        public Map<String, Object> attack(FittingGame game, IntFunction<Pricing> pricings) {
            Map<String, Object> entry = game.entryWithOpening(Offers.allAt(price));
            entry.put("pricing", List.of(pricings.apply(0).entry(game)));
            return entry;
        }

        @Override
        public boolean hasLottery() {
            return false;
        }
    }
}
