package dev.rentbench.audit.menu;

import dev.rentbench.audit.menu.StaticProblem.Item;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Changes a menu's payments slightly so that every type has exactly one best choice, at a cost in revenue of at most δ.
 *
 * <p>For a small rate η, an item with allocation x and payment p gets the payment (1 − η)·p + η²·x. Suppose that a type
 * θ was indifferent between two items. The item with the higher allocation is now better by η·(θ − η) for each extra
 * unit of allocation. So every positive type takes that item, and type 0 takes the other.
 */
public final class TieBreaking {
    /** Two utilities, or two items, that differ by no more than this count as equal, since the solver is not exact. */
    private static final double NOISE = 1e-7;

    /**
     * The upper limit on the rate η by which payments are changed. A higher rate would break no more ties, and would
     * cost more revenue.
     */
    private static final double MOST_RATE = 0.1;

    private static final Item OPT_OUT = new Item(0, 0);

    private TieBreaking() {}

    /**
     * Changes the payments to break all ties, and returns the item that each type then chooses, the lowest type first.
     */
    public static List<Item> perturb(StaticProblem problem, List<Item> menu, double delta) {
        List<Item> items = distinct(menu);
        double eta = Math.min(delta, MOST_RATE);
        for (int rank = 0; rank < menu.size(); rank++) {
            double type = problem.type(rank);
            double best = bestResponse(items, type).utility(type);
            // Each payment is about to be cut by roughly the share eta. That share must be too small to make a worse
            // item the best one, and must stay below every positive type (value of a win).
            double leastGap = items.stream()
                    .mapToDouble(item -> best - item.utility(type))
                    .filter(gap -> gap > NOISE)
                    .min()
                    .orElse(1);
            eta = Math.min(eta, Math.min(leastGap, type > 0 ? type / 2 : 1));
        }
        double rate = eta;
        List<Item> moved = items.stream()
                .map(item -> new Item(item.allocation(), (1 - rate) * item.payment() + rate * rate * item.allocation()))
                .toList();
        return IntStream.range(0, menu.size())
                .mapToObj(rank -> bestResponse(moved, problem.type(rank)))
                .toList();
    }

    /**
     * Returns how much more utility the type gets from its best choice than from its second best. Opting out counts as
     * a choice, and the result is 1 if there is no other.
     */
    public static double margin(List<Item> menu, double type) {
        double[] utilities = distinct(menu).stream()
                .mapToDouble(item -> item.utility(type))
                .sorted()
                .toArray();
        return utilities.length == 1 ? 1 : utilities[utilities.length - 1] - utilities[utilities.length - 2];
    }

    private static Item bestResponse(List<Item> items, double type) {
        return Collections.max(items, Comparator.comparingDouble(item -> item.utility(type)));
    }

    private static List<Item> distinct(List<Item> menu) {
        List<Item> items = new ArrayList<>(List.of(OPT_OUT));
        for (Item item : menu) {
            if (items.stream()
                    .allMatch(other -> Math.abs(other.allocation() - item.allocation())
                                    + Math.abs(other.payment() - item.payment())
                            > NOISE)) {
                items.add(item);
            }
        }
        return items;
    }
}
