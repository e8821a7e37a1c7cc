package dev.rentbench.audit.bounds;

import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.audit.search.Deadline;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Proves bounds by branch and bound over the baseline menu, for learners that eliminate actions. It starts with one box
 * that holds every menu, and keeps halving the box with the highest bound. The boxes always cover every menu, so the
 * highest of their bounds is valid whenever the halving stops. Money is on the paper's scale.
 */
record BranchAndBoundProof(RuledGame ruled, Deadline deadline) implements Proof {
    /** With more actions than this, it would take too many boxes to beat the bound of {@link AveragedMenuProof}. */
    private static final int MOST_ACTIONS = 4;

    // Limits on how often one type's bound over one box is computed: for the ceiling, and for each weight that is tried
    // for a floor.
    private static final int CEILING_WORK = 600_000;
    private static final int FLOOR_WORK = 400_000;

    /**
     * A side of a box that is this short is not halved again. The search stops when the top box has only such sides.
     */
    private static final double SHORTEST_SIDE = 1e-6;

    /**
     * When choosing which side of a box to halve, each side scores the drop in the bound plus this multiple of its
     * width. The bonus ensures that a wide side is halved eventually, even if one halving gains nothing.
     */
    private static final double WIDTH_BONUS = 0.02;

    // A floor is computed for several weights λ on the type's utility. The first is FIRST_WEIGHT times the type's
    // probability, and up to MORE_WEIGHTS halvings or doublings follow.
    private static final double FIRST_WEIGHT = 0.4;
    private static final int MORE_WEIGHTS = 4;

    private record Bounded(MenuBox box, double bound) {}

    static Optional<BranchAndBoundProof> of(RuledGame ruled, Deadline deadline) {
        boolean covered = ruled.eliminates()
                && ruled.game().actions() <= MOST_ACTIONS
                && ruled.baselinePeriods() <= ruled.horizon();
        return covered ? Optional.of(new BranchAndBoundProof(ruled, deadline)) : Optional.empty();
    }

    @Override
    public double ceiling() {
        return greatest(NO_TYPE, 0, CEILING_WORK);
    }

    /**
     * Finds a lower bound on one buyer type's utility with a Lagrange multiplier λ > 0. If revenue − λ·utility is at
     * most B on every menu, then the utility is at least (revenue − B) / λ. The method tries a few values of λ and
     * returns the highest bound.
     */
    @Override
    public double utilityFloor(int rank, double revenue, int sharedAmong) {
        DoubleUnaryOperator floor =
                weight -> (revenue - greatest(rank, weight, FLOOR_WORK / sharedAmong / sharedAmong)) / weight;
        double weight = FIRST_WEIGHT * Math.max(SHORTEST_SIDE, ruled.market().probability(rank));
        double best = floor.applyAsDouble(weight);
        double factor = 0.5;
        for (int tried = 0; tried < MORE_WEIGHTS; tried++) {
            double other = floor.applyAsDouble(weight * factor);
            if (other > best) {
                best = other;
                weight *= factor;
            } else if (tried == 0) {
                factor = 1 / factor;
            } else {
                break;
            }
        }
        return best;
    }

    /**
     * Returns an upper bound, over all menus, on the revenue less {@code weight} times the utility of the type whose
     * rank is {@code weighted}.
     */
    private double greatest(int weighted, double weight, int work) {
        List<TypeBound> types = IntStream.range(0, ruled.market().size())
                .mapToObj(rank -> new TypeBound(ruled, rank, rank == weighted ? weight : 0))
                .toList();
        Queue<Bounded> open =
                new PriorityQueue<>(Comparator.comparingDouble(Bounded::bound).reversed());
        MenuBox every = MenuBox.everyMenu(ruled.game().actions());
        open.add(bounded(every, types));
        for (int splits = work / (2 * every.sides() * types.size()); splits > 0 && !deadline.cutsShort(); splits--) {
            List<Bounded> halves = bestHalves(open.element(), types);
            if (halves.isEmpty()) {
                break;
            }
            open.remove();
            open.addAll(halves);
        }
        return open.element().bound();
    }

    private static List<Bounded> bestHalves(Bounded whole, List<TypeBound> types) {
        List<Bounded> best = List.of();
        double bestGain = Double.NEGATIVE_INFINITY;
        for (int side = 0; side < whole.box().sides(); side++) {
            double width = whole.box().width(side);
            if (width > SHORTEST_SIDE) {
                Bounded lower = bounded(whole.box().half(side, false), types);
                Bounded upper = bounded(whole.box().half(side, true), types);
                double gain = Math.min(width, 2 * whole.bound() - lower.bound() - upper.bound()) + WIDTH_BONUS * width;
                if (gain > bestGain) {
                    bestGain = gain;
                    best = List.of(lower, upper);
                }
            }
        }
        return best;
    }

    private static Bounded bounded(MenuBox box, List<TypeBound> types) {
        if (!box.hasAscendingPayments()) {
            return new Bounded(box, Double.NEGATIVE_INFINITY);
        }
        double sum = 0;
        for (TypeBound type : types) {
            sum += type.over(box);
        }
        return new Bounded(box, sum);
    }
}
