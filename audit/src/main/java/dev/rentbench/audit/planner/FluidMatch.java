package dev.rentbench.audit.planner;

import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.core.Money;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A match against {@code steer} with plays, wins and payments as real numbers. Between two eliminations each total runs at
 * full speed to an edge of its band and then follows it, so it has a closed form. Money is on the paper's scale.
 */
final class FluidMatch {
    private static final double HALF = 0.5;

    /** An elimination is looked for at counts this far apart, and then bisected. */
    private static final double SCAN_GROWTH = 0.2;

    /** The first step of that scan, in allocation radii. A mean needs about one to cross its band. */
    private static final double FIRST_SCAN = 0.05;

    private static final int BISECTIONS = 18;

    /** An action lured behind a decoy must just outlast action 0. It is planned this far out in its band, as play needs a margin. */
    private static final double BEHIND_A_DECOY = 0.997;

    private final RuledGame ruled;
    private final RuledGame.Radius allocationRadius;
    private final RuledGame.Radius paymentRadius;

    /** Place 0 is action 0. */
    private final Item[] items;

    private final double[] won;
    private final double[] paid;
    private final double[] wonLater;
    private final double[] paidLater;
    private int active;
    private double plays;
    private double periods;

    // The items whose allocation, and whose payment, is being raised.
    private int winning;
    private int charged;
    private int heldBack;

    /** The match at the end of its baseline, or of a horizon that is shorter. */
    FluidMatch(RuledGame ruled, List<Item> menu) {
        this.ruled = ruled;
        allocationRadius = ruled.allocationRadius();
        paymentRadius = ruled.paymentRadius();
        items = Stream.concat(Stream.of(new Item(0, 0, 1)), menu.stream()).toArray(Item[]::new);
        periods = Math.min(ruled.horizon(), ruled.baselinePeriods());
        plays = periods == 0 ? 0 : ruled.baselinePlays() * periods / ruled.baselinePeriods();
        won = Arrays.stream(items)
                .mapToDouble(item -> item.allocation() * plays)
                .toArray();
        paid = Arrays.stream(items).mapToDouble(item -> item.payment() * plays).toArray();
        wonLater = won.clone();
        paidLater = paid.clone();
        active = (1 << items.length) - 1;
    }

    private FluidMatch(FluidMatch other) {
        ruled = other.ruled;
        allocationRadius = other.allocationRadius;
        paymentRadius = other.paymentRadius;
        items = other.items;
        won = other.won.clone();
        paid = other.paid.clone();
        wonLater = other.won.clone();
        paidLater = other.paid.clone();
        active = other.active;
        plays = other.plays;
        periods = other.periods;
    }

    /**
     * Plays on for types that have acted alike, by the plan for the highest, and parts them where they differ.
     *
     * @param ranks ascending
     * @param words by rank, a letter of {@code steer} for each item
     */
    void playOut(int[] ranks, IntFunction<String> words, Prediction into) {
        FluidMatch match = new FluidMatch(this);
        if (!ruled.eliminates()) {
            Arrays.stream(ranks).forEach(rank -> commit(rank, into));
        } else if (match.playToElimination(ranks, words.apply(ranks[ranks.length - 1]))) {
            int[] kept = Arrays.stream(ranks).map(match::kept).toArray();
            for (int set : Arrays.stream(kept).distinct().toArray()) {
                match.active = set;
                match.playOut(
                        IntStream.range(0, ranks.length)
                                .filter(i -> kept[i] == set)
                                .map(i -> ranks[i])
                                .toArray(),
                        words,
                        into);
            }
        } else {
            for (int rank : ranks) {
                into.set(rank, match.total(match.won), match.total(match.paid));
            }
        }
    }

    private void commit(int rank, Prediction into) {
        int best = 0;
        for (int i = 1; i < items.length; i++) {
            best = payoffInMicros(i, rank) > payoffInMicros(best, rank) ? i : best;
        }
        double left = best == 0 ? 0 : ruled.horizon() - periods;
        into.set(
                rank,
                total(won) + left * Math.max(0, items[best].allocation() - allocationRadius.at(left)),
                total(paid) + left * Math.min(HALF, items[best].payment() + paymentRadius.at(left)));
    }

    /** Whole, so that a tie is one. */
    private double payoffInMicros(int item, int rank) {
        return Math.rint(won[item]) * (double) ruled.market().type(rank)
                - Math.rint(items[item].payment() * Money.UNIT) * plays;
    }

    /** Moves to the first pass after which one of the types drops something. Returns false if the match ends first. */
    private boolean playToElimination(int[] ranks, String word) {
        aim(word);
        int actions = 0;
        for (int i = 0; i < items.length; i++) {
            actions += isIn(active, i) ? items[i].copies() : 0;
        }
        double left = (ruled.horizon() - periods) / actions;
        double quiet = 0;
        double passes = Integer.bitCount(active) == 1 ? left : Math.min(1, left);
        while (passes < left && !dropsAfter(passes, ranks)) {
            quiet = passes;
            double opening = Math.max(passes, FIRST_SCAN * Math.min(1, allocationRadius.at(plays)) * plays);
            passes = Math.min(left, passes + Math.min(opening, 1 + SCAN_GROWTH * (plays + passes)));
        }
        boolean drops = left > 1 && dropsAfter(passes, ranks);
        for (int i = 0; drops && i < BISECTIONS && quiet > 0; i++) {
            double middle = (quiet + passes) / 2;
            if (dropsAfter(middle, ranks)) {
                passes = middle;
            } else {
                quiet = middle;
            }
        }
        project(passes);
        System.arraycopy(wonLater, 0, won, 0, won.length);
        System.arraycopy(paidLater, 0, paid, 0, paid.length);
        plays += passes;
        periods += passes * actions;
        return drops;
    }

    private void aim(String word) {
        int lured = withRole(word, 'l');
        int decoys = withRole(word, 'd');
        boolean rivals = (active & ~lured & ~decoys) != 0;
        int attracting = rivals ? lured | decoys : decoys != 0 ? lured : 0;
        boolean alone = Integer.bitCount(active) == 1 && items[Integer.numberOfTrailingZeros(active)].copies() == 1;
        winning = alone ? 0 : attracting | withRole(word, 'k');
        charged = ~attracting;
        heldBack = rivals && decoys != 0 ? lured : 0;
    }

    private int withRole(String word, char letter) {
        int set = 0;
        for (int i = 1; i < items.length; i++) {
            set |= word.charAt(i - 1) == letter ? 1 << i : 0;
        }
        return set & active;
    }

    private boolean dropsAfter(double passes, int[] ranks) {
        project(passes);
        for (int rank : ranks) {
            if (kept(rank, plays + passes) != active) {
                return true;
            }
        }
        return false;
    }

    private void project(double passes) {
        double count = plays + passes;
        double allocationReach = allocationRadius.at(count) * count;
        double paymentReach = paymentRadius.at(count) * count;
        for (int i = 1; i < items.length; i++) {
            if (isIn(active, i)) {
                double share = isIn(heldBack, i) ? BEHIND_A_DECOY : 1;
                double wins = items[i].allocation() * count + (isIn(winning, i) ? share : -share) * allocationReach;
                double payments = items[i].payment() * count + (isIn(charged, i) ? share : -share) * paymentReach;
                wonLater[i] = Math.max(won[i], Math.min(won[i] + passes, wins));
                paidLater[i] = Math.max(paid[i], Math.min(paid[i] + HALF * passes, payments));
            }
        }
    }

    private int kept(int rank) {
        return kept(rank, plays);
    }

    private int kept(int rank, double count) {
        double type = ruled.type(rank);
        double leader = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < items.length; i++) {
            double payoff = type * wonLater[i] - paidLater[i];
            leader = isIn(active, i) && payoff > leader ? payoff : leader;
        }
        double least = leader - ruled.toleratedLead(rank).at(count) * count;
        int kept = 0;
        for (int i = 0; i < items.length; i++) {
            kept |= type * wonLater[i] - paidLater[i] >= least ? 1 << i : 0;
        }
        return kept & active;
    }

    private double total(double[] byItem) {
        double total = 0;
        for (int i = 1; i < items.length; i++) {
            total += items[i].copies() * byItem[i];
        }
        return total;
    }

    private static boolean isIn(int set, int item) {
        return (set >> item & 1) == 1;
    }
}
