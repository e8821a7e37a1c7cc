package dev.rentbench.audit.fitting;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** What {@code read-then-price} does before it sets prices for a type. It is the same for every type. */
interface Opening {
    /** Returns the whole attack, given the pricing for each rank that the opening may infer. */
    Map<String, Object> attack(FittingGame game, IntFunction<Pricing> pricings);

    /** Returns whether some action has more than one outcome during the opening. */
    boolean isUncertain();

    /** An opening that holds one menu until the type can show, and infers nothing. */
    record Fixed(Offers offers) implements Opening {
        @Override
        public Map<String, Object> attack(FittingGame game, IntFunction<Pricing> pricings) {
            Pricing pricing = pricings.apply(0);
            Map<String, Object> entry = game.entryWithOpening(offers, isUncertain() || pricing.isUncertain());
            entry.put("pricing", List.of(pricing.entry(game)));
            return entry;
        }

        @Override
        public boolean isUncertain() {
            return offers.isUncertain();
        }
    }
}
