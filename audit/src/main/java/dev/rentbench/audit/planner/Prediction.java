package dev.rentbench.audit.planner;

import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The revenue and utilities that the fast model predicts for {@code steer} with one baseline menu. It also chooses each
 * type's plan, a word with one role letter for each item. Money is an average a period, on the paper's scale.
 */
final class Prediction {
    private final RuledGame ruled;
    private final List<Item> menu;
    private final String[] words;
    private final double[] revenues;
    private final double[] utilities;
    private int matches;

    /**
     * Predicts a match that opens with these items as its menu. It first chooses the best plan against each buyer type
     * as if the seller knew the type. It then models all the types together, since the real seller can tell them apart
     * only by their play.
     */
    Prediction(RuledGame ruled, List<Item> items) {
        this.ruled = ruled;
        menu = items.stream()
                .filter(item -> item.copies() > 0)
                .map(item -> item.legal(ruled.baselinePlays()))
                .toList();
        int types = ruled.market().size();
        words = new String[types];
        revenues = new double[types];
        utilities = new double[types];
        FluidMatch start = new FluidMatch(ruled, menu);
        Arrays.setAll(words, rank -> bestWord(start, rank));
        start.playOut(IntStream.range(0, types).toArray(), rank -> words[rank], this);
    }

    List<Item> menu() {
        return menu;
    }

    String word(int rank) {
        return words[rank];
    }

    /** Returns how many single-type matches of the model this prediction took, which is its cost to a search. */
    int matches() {
        return matches;
    }

    double revenue() {
        return IntStream.range(0, revenues.length)
                .mapToDouble(rank -> ruled.market().probability(rank) * revenues[rank])
                .sum();
    }

    /**
     * Predicts {@link Trial#agentOutcome}: the lowest share of its rent (its utility under the seller's best fixed
     * menu) that any buyer type keeps, or the lowest utility if every rent is 0.
     */
    double agentOutcome() {
        StaticBenchmark benchmark = StaticBenchmark.of(ruled.market());
        return IntStream.range(0, utilities.length)
                .filter(rank -> ruled.market().type(rank) > benchmark.price())
                .mapToDouble(rank -> utilities[rank]
                        * Money.UNIT
                        / (double) benchmark.utility(ruled.market().type(rank)))
                .min()
                .orElseGet(this::leastUtility);
    }

    double leastUtility() {
        return Arrays.stream(utilities).min().orElseThrow();
    }

    void set(int rank, double won, double paid) {
        revenues[rank] = paid / ruled.horizon();
        utilities[rank] = (ruled.type(rank) * won - paid) / ruled.horizon();
        matches++;
    }

    private String bestWord(FluidMatch start, int rank) {
        String best = "r".repeat(menu.size());
        if (!ruled.eliminates()) {
            return best;
        }
        double most = Double.NEGATIVE_INFINITY;
        for (String word : candidates(ruled.type(rank), rank)) {
            start.playOut(new int[] {rank}, any -> word, this);
            if (revenues[rank] > most) {
                most = revenues[rank];
                best = word;
            }
        }
        return best;
    }

    /**
     * Returns the plans worth trying against one buyer type. A plan has a letter for each item on the menu, which says
     * how the seller changes its terms. With l it lures the buyer to the item, and with r it repels the buyer from it.
     * With k it raises the price but lets the item win often enough that the buyer keeps it. With d it makes the item a
     * decoy that is attractive only at first.
     *
     * <p>An item is within reach if its payoff is so near the best that small changes could make the buyer choose it.
     * One plan repels from every item, and one keeps those within reach. Each other plan lures to one item within reach
     * and repels from the rest, except that it may keep the more expensive ones or use the cheaper ones as decoys.
     */
    private Set<String> candidates(double type, int rank) {
        double plays = ruled.baselinePlays();
        double reach = 2 * ruled.payoffRadius(rank).at(plays)
                + ruled.toleratedLead(rank).at(plays);
        double best = menu.stream().mapToDouble(item -> item.payoff(type)).max().orElseThrow();
        double least = Math.max(0, best) - reach;
        Set<String> candidates = new LinkedHashSet<>(List.of(
                spell(item -> 'r'), spell(item -> menu.get(item).payoff(type) < least ? 'r' : 'k')));
        for (int i = 0; i < menu.size(); i++) {
            int lured = i;
            double price = menu.get(lured).payment();
            for (String others : menu.get(lured).payoff(type) < least ? List.<String>of() : List.of("rr", "kr", "rd")) {
                candidates.add(spell(item -> item == lured
                        ? 'l'
                        : menu.get(item).payoff(type) < least
                                ? 'r'
                                : others.charAt(menu.get(item).payment() > price ? 0 : 1)));
            }
        }
        return candidates;
    }

    private String spell(IntUnaryOperator letter) {
        return new String(IntStream.range(0, menu.size()).map(letter).toArray(), 0, menu.size());
    }
}
