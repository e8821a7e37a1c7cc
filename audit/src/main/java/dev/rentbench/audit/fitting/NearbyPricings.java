package dev.rentbench.audit.fitting;

import dev.rentbench.audit.fitting.Pricing.Control;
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
     * The step when the gift must pay for a price above the value. Revenue then falls steeply on both sides of the
     * right balance.
     */
    private static final double BALANCED_STEP = 0.08;

    private static final List<Control> SCALED = List.of(
            Control.GIFT,
            Control.TAKE_BACK,
            Control.CLIMB,
            Control.BACK_OFF,
            Control.STREAK,
            Control.SPIKES,
            Control.SURCHARGE_REVIEW,
            Control.SURCHARGE);

    /** Revenue is more sensitive to these settings, so their steps are smaller by these factors. */
    private static final Map<Control, Double> SMALLER_STEPS = Map.of(Control.BACK_OFF, 0.7, Control.SPIKES, 0.2);

    List<Dimension> dimensions() {
        boolean balanced = centre.get(Control.GIFT) > centre.horizon() / 10
                && centre.excess() > 0
                && !centre.has(Control.BACK_OFF);
        double priceStep = reach * (balanced || centre.isAllOrNothing() ? BALANCED_STEP : STEP);
        List<Dimension> dimensions = new ArrayList<>();
        if (centre.has(Control.GIFT)) {
            dimensions.add(new Dimension(Control.GIFT.name(), balanced ? priceStep : reach * STEP));
        }
        if (centre.get(Control.GIFT_LOSSES) % 1 > 0) {
            dimensions.add(new Dimension(Control.GIFT_LOSSES.name(), reach * STEP));
        }
        if (!centre.isAllOrNothing()) {
            dimensions.add(new Dimension(Control.PRICE.name(), priceStep));
            SCALED.stream()
                    .filter(control -> control != Control.GIFT
                            && centre.has(control)
                            && (centre.isSurcharged()
                                    || (control != Control.SURCHARGE && control != Control.SURCHARGE_REVIEW)))
                    .forEach(control -> dimensions.add(
                            new Dimension(control.name(), reach * STEP * SMALLER_STEPS.getOrDefault(control, 1.0))));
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
        for (Control control : SCALED) {
            pricing = pricing.times(control, StrictMath.exp(logarithms.getOrDefault(control.name(), 0.0)));
        }
        pricing = pricing.withExcess(
                centre.excess() * StrictMath.exp(logarithms.getOrDefault(Control.PRICE.name(), 0.0)));
        double giftWins = (1 - centre.get(Control.GIFT_LOSSES))
                * StrictMath.exp(logarithms.getOrDefault(Control.GIFT_LOSSES.name(), 0.0));
        pricing = pricing.with(Control.GIFT_LOSSES, Math.max(0, 1 - giftWins));
        // A back-off that must cancel the excess moves with it, so that the share of opt-outs stays the same.
        boolean cancels = centre.excess() > 0 && !centre.has(Control.CLIMB);
        return cancels ? pricing.times(Control.BACK_OFF, pricing.excess() / centre.excess()) : pricing;
    }
}
