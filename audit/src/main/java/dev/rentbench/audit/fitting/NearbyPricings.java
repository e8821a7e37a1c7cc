package dev.rentbench.audit.fitting;

import dev.rentbench.audit.fitting.Pricing.Key;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The pricings of the same kind as a centre, for a local search. Each coordinate is the natural logarithm of the factor
 * by which a setting differs from the centre's.
 *
 * @param reach multiplies the size of the search's first steps
 */
record NearbyPricings(Pricing centre, double reach) {
    /** A change by a factor of about three is a large step for most settings. */
    private static final double STEP = 1.2;

    /**
     * The step when the gift must pay for a price above the value. Revenue then falls steeply on both sides of the right
     * balance.
     */
    private static final double BALANCED_STEP = 0.08;

    private static final List<Key> SCALED =
            List.of(Key.GIFT, Key.TAKE_BACK, Key.CLIMB, Key.BACK_OFF, Key.STREAK, Key.SURCHARGE);

    List<Dimension> dimensions() {
        boolean balanced =
                centre.get(Key.GIFT) > centre.horizon() / 10 && centre.excess() > 0 && !centre.has(Key.BACK_OFF);
        double priceStep = reach * (balanced || centre.isAllOrNothing() ? BALANCED_STEP : STEP);
        List<Dimension> dimensions = new ArrayList<>();
        if (centre.has(Key.GIFT)) {
            dimensions.add(new Dimension(Key.GIFT.name(), balanced ? priceStep : reach * STEP));
        }
        if (!centre.isAllOrNothing()) {
            dimensions.add(new Dimension(Key.PRICE.name(), priceStep));
            SCALED.stream()
                    .filter(key -> key != Key.GIFT && centre.has(key == Key.SURCHARGE ? Key.STREAK : key))
                    .forEach(key ->
                            dimensions.add(new Dimension(key.name(), reach * STEP * (key == Key.BACK_OFF ? 0.7 : 1))));
        }
        return dimensions;
    }

    AttackPoint origin() {
        AttackPoint origin = AttackPoint.NONE;
        for (Dimension dimension : dimensions()) {
            origin = origin.with(dimension.name(), 0);
        }
        return origin;
    }

    Pricing at(AttackPoint point) {
        Map<String, Double> logarithms = point.values();
        Pricing pricing = centre;
        for (Key key : SCALED) {
            pricing = pricing.times(key, StrictMath.exp(logarithms.getOrDefault(key.name(), 0.0)));
        }
        pricing = pricing.withExcess(centre.excess() * StrictMath.exp(logarithms.getOrDefault(Key.PRICE.name(), 0.0)));
        // A back-off that must cancel the excess moves with it, so that the share of opt-outs stays the same.
        boolean cancels = centre.excess() > 0 && !centre.has(Key.CLIMB);
        return cancels ? pricing.times(Key.BACK_OFF, pricing.excess() / centre.excess()) : pricing;
    }
}
