package dev.rentbench.audit.guard;

import java.util.List;

/**
 * How much of a planned payment the guard's inner learner really pays. The accounts may allow a type's whole value to
 * be taken, but a learner opts out more and more as its surplus nears 0.
 *
 * @param tight the pacing that collects most from a type with little surplus
 * @param ample the pacing for a type whose surplus is ample
 * @param points measurements in ascending order of surplus, beginning with the one that collected most
 */
record Demand(Pacing tight, Pacing ample, List<Point> points) {
    /** The demand of a learner that pays whatever its accounts allow, up to its whole value. */
    static final Demand FULL = new Demand(Pacing.even(0), Pacing.even(0), List.of(new Point(0, 0)));

    /** A type whose surplus on a win is this many times the {@link #shortfall} needs only a small gift. */
    private static final double AMPLE_SURPLUS = 6;

    /**
     * One measurement, made with a win in every period.
     *
     * @param surplus the value of a win, less the payment that the seller aimed at
     * @param unpaid how far the real payment fell short of that aim
     */
    record Point(double surplus, double unpaid) {}

    /** Returns how far the most that can be collected from a type falls short of its value. */
    double shortfall() {
        return points.get(0).surplus() + points.get(0).unpaid();
    }

    /** Returns the payment to aim at, to collect most from a type with these limits. */
    double bestAim(TypeLimits limits) {
        double surplus = points.get(0).surplus();
        return Math.max(0, surplus > 0 ? Math.min(limits.mostSpend(1), limits.value() - surplus) : limits.mostSpend(1));
    }

    /** Returns what a type with this value pays when the seller aims at {@code spend}, by linear interpolation. */
    double collected(double value, double spend) {
        double surplus = value - spend;
        Point below = points.get(0);
        if (surplus <= below.surplus()) {
            return Math.max(0, value - shortfall());
        }
        for (Point above : points) {
            if (surplus <= above.surplus()) {
                double share = (surplus - below.surplus()) / (above.surplus() - below.surplus());
                return Math.max(0, spend - below.unpaid() - share * (above.unpaid() - below.unpaid()));
            }
            below = above;
        }
        return Math.max(0, spend - below.unpaid() * below.surplus() / surplus);
    }

    /**
     * Returns a sale with a pacing that suits its surplus. A sale that follows a probe gets a long gift if that works,
     * so that a lower type which the probe has missed still pays.
     */
    Plan.Sale sale(TypeLimits limits, double spend, double allocation, boolean followsProbe) {
        boolean isAmple = limits.value() * allocation - spend > AMPLE_SURPLUS * shortfall() * allocation;
        return Plan.Sale.of(limits, spend, allocation, isAmple && (!followsProbe || tight.steady()) ? ample : tight);
    }
}
