package dev.rentbench.bench.jmh;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntLongHashMap;

/**
 * Keeps each action's plays, wins, payments and upper confidence bound, for the {@link Bookkeeping} benchmark. The
 * subclasses differ only in their data structures. {@link OnTallies} uses the one that the learners use, and the others
 * are its rivals. They all share one plain formula for the bound; {@link Confidence} times the learners' own.
 */
abstract class ActionStatistics {
    static final List<String> NAMES =
            List.of("arrays", "primitive-lists", "primitive-maps", "boxed-lists", "boxed-maps", ShippedLearner.SHIPPED);

    /**
     * The square of the half-width of an action's confidence interval after one play, in a match of 1e12 periods. The
     * half-width is in micros, the simulation's unit of money. After n plays, its square is this divided by n.
     */
    private static final double SCALE_SQUARED = 2 * Math.log(1e12) * Money.UNIT * Money.UNIT;

    private ActionStatistics() {}

    /**
     * Creates the named kind of storage. Each action starts with the given number of plays, half of them won, and no
     * payments.
     */
    static ActionStatistics named(String name, int actions, long plays) {
        ActionStatistics statistics = switch (name) {
            case "arrays" -> new OnArrays(actions);
            case "primitive-lists" -> new OnPrimitiveLists(actions);
            case "primitive-maps" -> new OnPrimitiveMaps();
            case "boxed-lists" -> new OnBoxedLists(actions);
            case "boxed-maps" -> new OnBoxedMaps();
            case ShippedLearner.SHIPPED -> new OnTallies(actions);
            default -> throw new BadInputException(Spelling.unknown("storage", name, NAMES));
        };
        IntStream.range(0, actions).forEach(action -> statistics.add(action, plays, plays / 2, 0));
        return statistics;
    }

    /** Records one play of an action, and returns the action's new upper confidence bound. */
    final double record(int action, int won, long paid) {
        return add(action, 1, won, paid);
    }

    abstract double add(int action, long morePlays, long moreWon, long morePaid);

    abstract double bound(int action);

    private static double boundOf(long plays, long won, long paid) {
        return (double) (Scenarios.TYPE * won - paid) / (double) plays + Math.sqrt(SCALE_SQUARED / (double) plays);
    }

    private static final class OnTallies extends ActionStatistics {
        private final Tallies tallies;
        private final double[] bounds;

        OnTallies(int actions) {
            tallies = new Tallies(actions);
            bounds = new double[actions];
        }

        @Override
        double add(int action, long morePlays, long moreWon, long morePaid) {
            tallies.add(action, morePlays, moreWon, morePaid);
            double bound = boundOf(tallies.plays(action), tallies.won(action), tallies.paid(action));
            bounds[action] = bound;
            return bound;
        }

        @Override
        double bound(int action) {
            return bounds[action];
        }
    }

    private static final class OnArrays extends ActionStatistics {
        private final long[] plays;
        private final long[] won;
        private final long[] paid;
        private final double[] bounds;

        OnArrays(int actions) {
            plays = new long[actions];
            won = new long[actions];
            paid = new long[actions];
            bounds = new double[actions];
        }

        @Override
        double add(int action, long morePlays, long moreWon, long morePaid) {
            plays[action] += morePlays;
            won[action] += moreWon;
            paid[action] += morePaid;
            double bound = boundOf(plays[action], won[action], paid[action]);
            bounds[action] = bound;
            return bound;
        }

        @Override
        double bound(int action) {
            return bounds[action];
        }
    }

    private static final class OnPrimitiveLists extends ActionStatistics {
        private final LongArrayList plays;
        private final LongArrayList won;
        private final LongArrayList paid;
        private final DoubleArrayList bounds;

        OnPrimitiveLists(int actions) {
            plays = LongArrayList.newWithNValues(actions, 0);
            won = LongArrayList.newWithNValues(actions, 0);
            paid = LongArrayList.newWithNValues(actions, 0);
            bounds = DoubleArrayList.newWithNValues(actions, 0);
        }

        @Override
        double add(int action, long morePlays, long moreWon, long morePaid) {
            double bound =
                    boundOf(grow(plays, action, morePlays), grow(won, action, moreWon), grow(paid, action, morePaid));
            bounds.set(action, bound);
            return bound;
        }

        @Override
        double bound(int action) {
            return bounds.get(action);
        }

        private static long grow(LongArrayList totals, int action, long more) {
            long total = totals.get(action) + more;
            totals.set(action, total);
            return total;
        }
    }

    private static final class OnPrimitiveMaps extends ActionStatistics {
        private final IntLongHashMap plays = new IntLongHashMap();
        private final IntLongHashMap won = new IntLongHashMap();
        private final IntLongHashMap paid = new IntLongHashMap();
        private final IntDoubleHashMap bounds = new IntDoubleHashMap();

        @Override
        double add(int action, long morePlays, long moreWon, long morePaid) {
            double bound = boundOf(
                    plays.addToValue(action, morePlays),
                    won.addToValue(action, moreWon),
                    paid.addToValue(action, morePaid));
            bounds.put(action, bound);
            return bound;
        }

        @Override
        double bound(int action) {
            return bounds.get(action);
        }
    }

    private static final class OnBoxedLists extends ActionStatistics {
        private final List<Long> plays;
        private final List<Long> won;
        private final List<Long> paid;
        private final List<Double> bounds;

        OnBoxedLists(int actions) {
            plays = new ArrayList<>(Collections.nCopies(actions, 0L));
            won = new ArrayList<>(plays);
            paid = new ArrayList<>(plays);
            bounds = new ArrayList<>(Collections.nCopies(actions, 0.0));
        }

        @Override
        double add(int action, long morePlays, long moreWon, long morePaid) {
            double bound =
                    boundOf(grow(plays, action, morePlays), grow(won, action, moreWon), grow(paid, action, morePaid));
            bounds.set(action, bound);
            return bound;
        }

        @Override
        double bound(int action) {
            return bounds.get(action);
        }

        private static long grow(List<Long> totals, int action, long more) {
            long total = totals.get(action) + more;
            totals.set(action, total);
            return total;
        }
    }

    private static final class OnBoxedMaps extends ActionStatistics {
        private final Map<Integer, Long> plays = new HashMap<>();
        private final Map<Integer, Long> won = new HashMap<>();
        private final Map<Integer, Long> paid = new HashMap<>();
        private final Map<Integer, Double> bounds = new HashMap<>();

        @Override
        double add(int action, long morePlays, long moreWon, long morePaid) {
            double bound = boundOf(
                    plays.merge(action, morePlays, Long::sum),
                    won.merge(action, moreWon, Long::sum),
                    paid.merge(action, morePaid, Long::sum));
            bounds.put(action, bound);
            return bound;
        }

        @Override
        double bound(int action) {
            return Objects.requireNonNull(bounds.get(action));
        }
    }
}
