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
 * The proof by branching on the baseline menu, for eliminating learners with few actions. The boxes always cover every
 * menu, so the greatest of their bounds holds wherever the branching stops. Money is on the paper's scale.
 */
final class MenuBoxes implements Proof {
    /** With more, no affordable number of boxes is as tight as {@link AveragedMenu}. */
    private static final int MOST_ACTIONS = 4;

    // How many times a type's bound is worked out: for the ceiling, and for each weight tried for a floor.
    private static final int CEILING_WORK = 600_000;
    private static final int FLOOR_WORK = 400_000;

    /** A box whose bound is greatest and whose sides are all this short cannot be improved. */
    private static final double SHORTEST_SIDE = 1e-6;

    /** A side's width counts this much beside what halving it gains, so that one which gains nothing yet gets its turn. */
    private static final double WIDTH_BONUS = 0.02;

    // The first weight on utility, over the type's probability, and how many others are tried.
    private static final double FIRST_WEIGHT = 0.4;
    private static final int MORE_WEIGHTS = 4;

    private static final int NO_TYPE = -1;

    private record Bounded(MenuBox box, double bound) {}

    private final RuledGame ruled;
    private final Deadline deadline;

    private MenuBoxes(RuledGame ruled, Deadline deadline) {
        this.deadline = deadline;
        this.ruled = ruled;
    }

    static Optional<MenuBoxes> of(RuledGame ruled, Deadline deadline) {
        boolean covered = ruled.eliminates()
                && ruled.game().actions() <= MOST_ACTIONS
                && ruled.baselinePeriods() <= ruled.horizon();
        return covered ? Optional.of(new MenuBoxes(ruled, deadline)) : Optional.empty();
    }

    @Override
    public double ceiling() {
        return greatest(NO_TYPE, 0, CEILING_WORK);
    }

    /** If revenue less λ times the utility is at most B, then the utility is at least (revenue − B) / λ, for any λ above 0. */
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

    /** A bound on revenue less the weighted utility of one type. */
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
