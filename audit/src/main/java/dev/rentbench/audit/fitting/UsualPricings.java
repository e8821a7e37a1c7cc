package dev.rentbench.audit.fitting;

import dev.rentbench.audit.fitting.Pricing.Control;
import dev.rentbench.core.Money;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Pricings that work against common learners, from which tuning starts. The best gift, take-back and distance from the
 * value all grow with the learner's regret, so they share one scale, which is money a period on the paper's scale.
 */
record UsualPricings(double value, double horizon) {
    private static final double LARGEST_SCALE = 0.05;
    private static final double SCALE_RATIO = 2.5;

    /** The smallest scale is this number divided by √T. */
    private static final double SMALLEST_SCALE = 0.3;

    /** A price below the value is below it by this multiple of the scale. */
    private static final double GAP = 0.7;

    // A price above the value exceeds it by this multiple of the scale, up to a limit in micros.
    private static final double EXCESS = 8;
    private static final double MOST_EXCESS = 100_000;

    /** The back-off cancels the excess when the share of opt-outs is this multiple of the scale. */
    private static final double OPT_OUT_SHARE = 3;

    /** A sure sale leaves the buyer this share of its value. */
    private static final double DISCOUNT = 0.001;

    /** A single feature is tried with a price of this share of the value. */
    private static final double NEAR_VALUE = 0.97;

    // These are the sizes in which single features are tried. Lengths are shares of the horizon, in an order that
    // covers their range early, in case the work runs out. A climb is longer than
    // these by the factor CLIMB_PER_LENGTH, and a streak or a long spike is shorter by that factor.
    private static final List<Double> LENGTH_SHARES =
            List.of(0.0025, 0.02, 0.0006, 0.08, 0.005, 0.0012, 0.01, 0.0003, 0.04);
    private static final double CLIMB_PER_LENGTH = 20;
    private static final List<Double> GIFT_LOSSES = List.of(1.0, 0.95);
    private static final List<Double> SPIKE_SHARES = List.of(0.1, 0.4, 0.7);
    private static final double LONG_SPIKES = 0.25;

    /** Returns prices just below the value, the largest scale first. */
    List<Pricing> belowValue() {
        return byScale(scale -> giftAndTakeBack(scale).withExcess(-GAP * scale * Money.UNIT));
    }

    /** Returns single prices for the whole match, the lowest first. They suit a learner that objects to any change. */
    List<Pricing> unchanging() {
        return byScale(scale -> Pricing.fixedAt(value, value, horizon).withExcess(-GAP * scale * Money.UNIT));
    }

    /** Returns prices above the value that fall when the learner opts out, the largest scale first. */
    List<Pricing> backingOff() {
        return byScale(scale -> {
            Pricing above = giftAndTakeBack(scale).withExcess(Math.min(MOST_EXCESS, EXCESS * scale * Money.UNIT));
            double optOutsInReview = OPT_OUT_SHARE * scale * Math.max(1, horizon / Pricing.REVIEWS);
            return above.with(Control.BACK_OFF, above.excess() / Money.MAX_PRICE / optOutsInReview);
        });
    }

    /**
     * Returns a gift followed by the highest price, in the proportion that averages to the value. It suits a learner
     * that judges actions by their mean payoffs.
     */
    Pricing allOrNothing() {
        return Pricing.fixedAt(Money.MAX_PRICE, value, horizon)
                .with(Control.GIFT, horizon * (1 - value / Money.MAX_PRICE));
    }

    /**
     * Returns a price near the value with one feature of the controller on at a time, in several sizes. A weakness that
     * needs one feature is often spoilt by any other, so random combinations of features rarely reveal it.
     *
     * @param lowestValue spikes are also tried on top of a price that this value would pay, as in the usual opening
     */
    List<Pricing> singleFeatures(double lowestValue) {
        Pricing plain = Pricing.fixedAt(NEAR_VALUE * value, value, horizon);
        List<Pricing> pricings = new ArrayList<>();
        for (double share : SPIKE_SHARES) {
            Pricing spiked = plain.with(Control.SPIKES, share).with(Control.SURCHARGE, Money.MAX_PRICE);
            // The other periods are priced so that the mean price stays near the value, if that is possible.
            double price = Math.max(0, (NEAR_VALUE * value - share * Money.MAX_PRICE) / (1 - share));
            pricings.add(spiked.with(Control.PRICE, price));
            pricings.add(spiked.with(Control.PRICE, Math.min(price, NEAR_VALUE * lowestValue)));
        }
        for (double share : LENGTH_SHARES) {
            double periods = Math.max(1, share * horizon);
            for (double losses : GIFT_LOSSES) {
                pricings.add(plain.with(Control.GIFT, periods).with(Control.GIFT_LOSSES, losses));
            }
            pricings.add(plain.with(Control.CLIMB, CLIMB_PER_LENGTH * periods));
            pricings.add(
                    plain.with(Control.STREAK, periods / CLIMB_PER_LENGTH).with(Control.SURCHARGE, Money.MAX_PRICE));
            pricings.add(plain.with(Control.SPIKES, LONG_SPIKES)
                    .with(Control.SURCHARGE_REVIEW, periods / CLIMB_PER_LENGTH)
                    .with(Control.SURCHARGE, Money.MAX_PRICE));
        }
        return pricings;
    }

    /** Returns one price, just below the value, for the whole match. */
    Pricing posted() {
        return Pricing.fixedAt(value * (1 - DISCOUNT), value, horizon);
    }

    private Pricing giftAndTakeBack(double scale) {
        double money = scale * Money.UNIT;
        return Pricing.fixedAt(value, value, horizon)
                .with(Control.GIFT, horizon * money / Math.max(money, value))
                .with(Control.TAKE_BACK, horizon * money / (Money.MAX_PRICE - value));
    }

    private List<Pricing> byScale(DoubleFunction<Pricing> pricing) {
        double smallest = Math.min(LARGEST_SCALE, SMALLEST_SCALE / Math.sqrt(horizon));
        return DoubleStream.iterate(LARGEST_SCALE, scale -> scale >= smallest, scale -> scale / SCALE_RATIO)
                .mapToObj(pricing)
                .toList();
    }
}
