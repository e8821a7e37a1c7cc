package dev.rentbench.audit.menu;

import dev.rentbench.audit.menu.StaticProblem.Item;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves a menu's payments so that every type has one best response, at a cost in revenue of at most δ.
 *
 * <p>Each payment p becomes (1 − η)·p + η²·x. Between two items that a type θ valued alike, the one with more
 * allocation now leads by η·(θ − η) for each unit of it, so positive types take the dearer and type 0 the smaller.
 */
public final class TieBreaking {
    /** Utilities or terms this close came out of the solver as equal. */
    private static final double NOISE = 1e-7;

    /** A greater η breaks no tie better, and only costs revenue. */
    private static final double MOST_RATE = 0.1;

    private static final Item OPT_OUT = new Item(0, 0);

    private TieBreaking() {}

    /** For each type by rank, its unique best response in the perturbed menu. */
    public static List<Item> perturb(StaticProblem problem, List<Item> menu, double delta) {
        List<Item> items = distinct(menu);
        double eta = Math.min(delta, MOST_RATE);
        for (int rank = 0; rank < menu.size(); rank++) {
            double type = problem.type(rank);
            double best = bestResponse(items, type).utility(type);
            // No item that was worse may become best, and η must stay below every positive type.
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

    /** By how much the type prefers its best item, or opting out, to the next. */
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
