package dev.rentbench.audit.bounds;

import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;

/**
 * Branch and bound. It keeps halving the box that has the greatest bound. The boxes always cover those that were added,
 * so the greatest of their bounds is valid whenever the halving stops.
 */
final class BoxSearch {
    /** How the search chooses which side of a box to halve. */
    enum Halving {
        WIDEST_SIDE,
        /** Tries every side, and takes the one that lowers the bound most. It pays when some sides hardly matter. */
        BEST_SIDE
    }

    /**
     * When every side is tried, each scores the drop in the bound plus this multiple of its width. The bonus ensures
     * that a wide side is halved eventually, even if one halving gains nothing.
     */
    private static final double WIDTH_BONUS = 0.02;

    private record Bounded(Box box, ToDoubleFunction<Box> method, double bound) {
        Bounded half(int side, boolean upper) {
            Box half = box.half(side, upper);
            return new Bounded(half, method, Math.min(bound, method.applyAsDouble(half)));
        }
    }

    private final Halving halving;
    private final double shortestSide;
    private final Queue<Bounded> open = new PriorityQueue<>((a, b) -> Double.compare(b.bound(), a.bound()));

    /** Creates a search that never halves a side of length {@code shortestSide} or less. */
    BoxSearch(Halving halving, double shortestSide) {
        this.halving = halving;
        this.shortestSide = shortestSide;
    }

    /**
     * Adds a box to the search.
     *
     * @param method gives an upper bound over any part of the box, or −∞ if that part holds nothing possible
     */
    BoxSearch add(Box box, ToDoubleFunction<Box> method) {
        open.add(new Bounded(box, method, method.applyAsDouble(box)));
        return this;
    }

    /** Returns an upper bound over all the boxes. */
    double bound() {
        return open.element().bound();
    }

    /** Returns the bound at the centre of the box whose bound is greatest. Halving can hardly get below it. */
    double boundAtCentre() {
        Bounded top = open.element();
        return top.method().applyAsDouble(top.box().centre());
    }

    /** Returns whether the box with the greatest bound is too small to halve, or holds nothing possible. */
    boolean isFinished() {
        Box top = open.element().box();
        return bound() == Double.NEGATIVE_INFINITY || top.width(top.widestSide()) <= shortestSide;
    }

    /** Halves boxes until the search is finished or {@code mayContinue} is false, and returns {@link #bound}. */
    double halveWhile(BooleanSupplier mayContinue) {
        while (!isFinished() && mayContinue.getAsBoolean()) {
            Bounded top = open.remove();
            if (halving == Halving.BEST_SIDE) {
                open.addAll(bestHalves(top));
            } else {
                open.add(top.half(top.box().widestSide(), false));
                open.add(top.half(top.box().widestSide(), true));
            }
        }
        return bound();
    }

    private List<Bounded> bestHalves(Bounded whole) {
        List<Bounded> best = List.of();
        double bestGain = 0;
        for (int side = 0; side < whole.box().sides(); side++) {
            double width = whole.box().width(side);
            if (width > shortestSide) {
                Bounded lower = whole.half(side, false);
                Bounded upper = whole.half(side, true);
                double gain = Math.min(width, 2 * whole.bound() - lower.bound() - upper.bound()) + WIDTH_BONUS * width;
                if (best.isEmpty() || gain > bestGain) {
                    bestGain = gain;
                    best = List.of(lower, upper);
                }
            }
        }
        return best;
    }
}
