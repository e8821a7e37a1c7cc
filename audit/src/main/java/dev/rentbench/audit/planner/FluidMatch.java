package dev.rentbench.audit.planner;

import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.core.Money;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A fast model of a match against the principal {@code steer}, in which plays, wins and payments are real numbers.
 * Between two eliminations, each action's totals move as fast as possible to the edge of the band that the trigger
 * allows, and then follow that edge. So the model can jump from one elimination to the next. Money is on the paper's
 * scale.
 */
final class FluidMatch {
    /** The highest price, on the paper's scale. */
    private static final double MAX_PAYMENT = 0.5;

    /**
     * The scan for the next elimination raises the count of plays by at most this share in each step. Bisection then
     * finds the count more precisely.
     */
    private static final double SCAN_GROWTH = 0.2;

    /**
     * The first long step of the scan for an elimination, as a share of the allocation radius times the plays so far. A
     * mean takes about that product of plays to cross its band, so this step cannot skip much.
     */
    private static final double FIRST_SCAN = 0.05;

    private static final int BISECTIONS = 18;

    /**
     * When a decoy is in play, the lured action must only just outlast action 0. The model moves the lured action only
     * this share of the way to the edge of its band, which leaves a margin for real play.
     */
    private static final double BEHIND_A_DECOY = 0.997;

    private final RuledGame ruled;
    private final RuledGame.Radius allocationRadius;
    private final RuledGame.Radius paymentRadius;

    /** The items of the baseline menu. Index 0 is opting out. */
    private final Item[] items;

    private final double[] won;
    private final double[] paid;
    private final double[] wonLater;
    private final double[] paidLater;
    private int active;
    private double plays;
    private double periods;

    // Bit sets of items. The principal pushes the allocation up for those in winning and the payment up for those in
    // charged, and pushes them down for the rest. Items in heldBack stop just short of the band's edge.
    private int winning;
    private int charged;
    private int heldBack;

    /**
     * Creates the match as it stands at the end of the learner's baseline (the opening phase that plays the actions in
     * turn), or at the end of the match if that comes first.
     */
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
     * Plays the rest of the match for a group of buyer types that have behaved alike so far, and records each type's
     * totals in {@code into}. The seller cannot tell these types apart, so it follows its plan for the highest. When
     * they drop different actions, the group splits and each part is played on separately.
     *
     * @param ranks the types in the group, ascending
     * @param words gives each rank's plan, which has one letter for each item on the menu: see {@link #applyRoles}
     */
    void playOut(int[] ranks, IntFunction<String> words, Prediction into) {
        FluidMatch match = new FluidMatch(this);
        if (!ruled.eliminates()) {
            Arrays.stream(ranks).forEach(rank -> commit(rank, into));
        } else if (match.playToElimination(ranks, words.apply(ranks[ranks.length - 1]))) {
            int[] kept = Arrays.stream(ranks)
                    .map(rank -> match.kept(rank, match.plays))
                    .toArray();
            for (int set : Arrays.stream(kept).distinct().toArray()) {
                match.active = set;
                IntStream alike = IntStream.range(0, ranks.length).filter(i -> kept[i] == set);
                match.playOut(alike.map(i -> ranks[i]).toArray(), words, into);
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
                total(paid) + left * Math.min(MAX_PAYMENT, items[best].payment() + paymentRadius.at(left)));
    }

    /**
     * Returns a menu item's total payoff to a buyer type over the learner's opening phase. Wins and prices are rounded
     * to whole numbers as in real play, so that items which tie there also tie here.
     */
    private double payoffInMicros(int item, int rank) {
        return Math.rint(won[item]) * (double) ruled.market().type(rank)
                - Math.rint(items[item].payment() * Money.UNIT) * plays;
    }

    /**
     * Advances to the first pass (one play of each remaining action) after which one of these buyer types drops an item
     * as worse than its best. Returns false if the match ends before that happens.
     */
    private boolean playToElimination(int[] ranks, String word) {
        applyRoles(word);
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

    /**
     * Decides which way the seller pushes each active item's win rate and payment, from the item's letter in the plan.
     *
     * <p>A lured item (l) is made attractive until only lured items are left. A decoy (d) is made attractive until only
     * decoys and lured items are left. A kept item (k) is made expensive but wins often, so that the learner keeps it
     * longer. A repelled item (r) is made expensive and unlikely to win.
     */
    private void applyRoles(String word) {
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

    /**
     * Fills {@code wonLater} and {@code paidLater} with each active item's totals after this many more plays of it.
     * Each mean moves as far as it can without making the learner opt out for good.
     */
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
                paidLater[i] = Math.max(paid[i], Math.min(paid[i] + MAX_PAYMENT * passes, payments));
            }
        }
    }

    /**
     * Returns the bit set of active items that this buyer type does not drop as too far behind its best. It judges by
     * {@code wonLater} and {@code paidLater}, the totals after {@code count} plays of each item.
     */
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
