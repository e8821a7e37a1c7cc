package dev.rentbench.audit.fitting;

import dev.rentbench.audit.fitting.Pricing.Control;
import dev.rentbench.core.Money;
import java.util.ArrayList;
import java.util.List;

/**
 * Maps the unit cube to every pricing that a global search should consider, for one value at one horizon. Each
 * setting's best size is unknown to many powers of ten, so most axes are logarithmic. A part of each axis switches the
 * setting off.
 */
final class PricingCube {
    /** An axis that gives 0 up to the coordinate {@code off}, and then runs from {@code least} to {@code most}. */
    private record Axis(Control control, double off, double least, double most) {
        double at(double coordinate) {
            return coordinate < off ? 0 : least * StrictMath.pow(most / least, (coordinate - off) / (1 - off));
        }

        double coordinateOf(double setting) {
            if (setting == 0 || most == least) {
                return setting == 0 ? off / 2 : (1 + off) / 2;
            }
            double share = StrictMath.log(setting / least) / StrictMath.log(most / least);
            return off + (1 - off) * Math.max(0, Math.min(1, share));
        }
    }

    // The last coordinate is the price. Up to the first of these it rises from 0 to just below the value, up to the
    // second it goes on to the highest price, and beyond that it stays there.
    private static final double AT_VALUE = 0.65;
    private static final double AT_HIGHEST = 0.9;

    // The closest that the price comes to the value from below and from above, as a share of the room on that side.
    private static final double CLOSEST_BELOW = 1e-4;
    private static final double CLOSEST_ABOVE = 1e-2;

    /** The shortest gift or take-back, as a share of the horizon, but never less than one period. */
    private static final double SHORTEST_SHARE = 1e-5;

    private final double value;
    private final double horizon;
    private final List<Axis> axes;

    /** If {@code markedUp} is true, every pricing in the cube has a markup. */
    PricingCube(double value, double horizon, boolean markedUp) {
        this.value = value;
        this.horizon = horizon;
        double shortest = Math.max(1, SHORTEST_SHARE * horizon);
        axes = List.of(
                new Axis(Control.GIFT, 0.15, shortest, horizon),
                // A gift that wins rarely or never lowers what the learner expects, where a plain gift raises it.
                new Axis(Control.GIFT_LOSSES, 0.65, 0.8, 1.15),
                new Axis(Control.SPIKES, 0.7, 0.05, 0.9),
                new Axis(Control.SURCHARGE_REVIEW, 0.55, shortest, Math.max(2, horizon / 50)),
                new Axis(Control.TAKE_BACK, 0.1, shortest, horizon),
                new Axis(Control.CLIMB, 0.35, 50 * shortest, 20 * horizon),
                new Axis(Control.BACK_OFF, 0.3, 0.01 / horizon, 1 / shortest),
                new Axis(Control.STREAK, 0.6, shortest, Math.max(2, horizon / 10)),
                // The axis runs past the highest price, so that a good part of it gives the greatest surcharge.
                new Axis(Control.SURCHARGE, 0, Money.MAX_PRICE / 30.0, 2 * Money.MAX_PRICE),
                new Axis(Control.MARKUP, markedUp ? 0 : 0.5, Money.MAX_PRICE, Money.MAX_PRICE));
    }

    int dimensions() {
        return axes.size() + 1;
    }

    Pricing at(List<Double> point) {
        double x = point.get(axes.size());
        double excess = x < AT_VALUE
                ? -value * StrictMath.pow(CLOSEST_BELOW, x / AT_VALUE)
                : (Money.MAX_PRICE - value) * StrictMath.pow(CLOSEST_ABOVE, (AT_HIGHEST - x) / (AT_HIGHEST - AT_VALUE));
        Pricing pricing = Pricing.fixedAt(0, value, horizon).withExcess(excess);
        for (int i = 0; i < axes.size(); i++) {
            pricing = pricing.with(axes.get(i).control(), axes.get(i).at(point.get(i)));
        }
        pricing = pricing.with(
                Control.GIFT_LOSSES, pricing.has(Control.GIFT) ? Math.min(1, pricing.get(Control.GIFT_LOSSES)) : 0);
        return pricing;
    }

    /** Returns the point whose pricing is nearest to this one. */
    List<Double> pointOf(Pricing pricing) {
        List<Double> point = new ArrayList<>();
        axes.forEach(axis -> point.add(axis.coordinateOf(pricing.get(axis.control()))));
        double excess = pricing.get(Control.PRICE) - value;
        double share = Math.abs(excess) / Math.max(1, excess > 0 ? Money.MAX_PRICE - value : value);
        if (excess > 0) {
            double depth = StrictMath.log(Math.max(CLOSEST_ABOVE, share)) / StrictMath.log(CLOSEST_ABOVE);
            point.add(share >= 1 ? (1 + AT_HIGHEST) / 2 : AT_HIGHEST - (AT_HIGHEST - AT_VALUE) * depth);
        } else {
            point.add(Math.nextDown(AT_VALUE)
                    * StrictMath.log(Math.max(CLOSEST_BELOW, share))
                    / StrictMath.log(CLOSEST_BELOW));
        }
        return point;
    }
}
