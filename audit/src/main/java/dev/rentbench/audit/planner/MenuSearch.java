package dev.rentbench.audit.planner;

import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.Optimiser;
import dev.rentbench.core.Money;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches for the baseline menu of {@code steer} that maximises an objective, adding one item at a time. Menus are
 * scored on the fast model, {@link FluidMatch}, and not by real play.
 */
final class MenuSearch {
    /**
     * The most different items on a menu. In the games tried, each further item added less than one micro of revenue.
     */
    private static final int MOST_ITEMS = 6;

    // How many points the optimiser tries for each dimension: few to compare candidate menus, and many to refine the
    // best of them.
    private static final int ROUGH_TRIES = 60;
    private static final int FINE_TRIES = 250;

    /**
     * The menu stops growing once two more items improve the objective by less than this. For revenue, it is one micro.
     */
    private static final double LEAST_GAIN = 1e-6;

    /** A tuned menu, held as the {@link SteerFamily} that starts from it, and the objective's value for that menu. */
    record Tuned(SteerFamily family, double value) {}

    static final Comparator<Tuned> BETTER = Comparator.comparingDouble(Tuned::value);

    private final Planner.Opponent opponent;
    private final ToDoubleFunction<Prediction> objective;
    private final Allowance allowance;
    private final List<Tuned> considered = new ArrayList<>();

    /**
     * Creates a search whose allowance counts matches of the fast model, {@link FluidMatch}, and not the units of work
     * in which real matches are counted.
     */
    MenuSearch(Planner.Opponent opponent, ToDoubleFunction<Prediction> objective, Allowance allowance) {
        this.opponent = opponent;
        this.objective = objective;
        this.allowance = allowance;
    }

    /**
     * Returns the best menu found with one item, with two items and so on, given the value of the lowest type that
     * should buy.
     */
    List<Tuned> grow(double lowestBuyer) {
        RuledGame ruled = opponent.ruled();
        int selling = ruled.game().actions() - 1;
        double allocationRadius = Math.min(0.5, ruled.allocationRadius().lasting());
        double paymentRadius = Math.min(0.25, ruled.paymentRadius().lasting());
        double micro = 1.0 / Money.UNIT;
        List<List<Item>> firsts = new ArrayList<>();
        for (int copies : IntStream.of(1, selling).distinct().toArray()) {
            firsts.add(List.of(new Item(1, lowestBuyer - micro, copies)));
            firsts.add(List.of(new Item(1 - allocationRadius, lowestBuyer + paymentRadius / 2, copies)));
            firsts.add(List.of(new Item(1 - allocationRadius, lowestBuyer - paymentRadius, copies)));
        }
        SteerFamily origin = new SteerFamily(opponent, List.of(), lowestBuyer, 1);
        List<Tuned> bySize = new ArrayList<>(List.of(best(origin, firsts)));
        while (bySize.size() < Math.min(selling, MOST_ITEMS) && allowance.remains()) {
            Tuned last = bySize.get(bySize.size() - 1);
            List<List<Item>> menus = new ArrayList<>(additions(last.family().items(), allocationRadius, paymentRadius));
            if (bySize.size() == 1) {
                menus.add(decoyAndPrize(lowestBuyer, allocationRadius, paymentRadius));
            }
            bySize.add(best(origin, menus));
            // An extra item may help only together with another, so the search stops only after two in a row gain
            // nothing.
            if (bySize.size() > 2
                    && bySize.get(bySize.size() - 1).value()
                            < bySize.get(bySize.size() - 3).value() + LEAST_GAIN) {
                break;
            }
        }
        return bySize;
    }

    /** Returns every menu that this search has tuned, including those that it rejected. */
    List<Tuned> considered() {
        return considered;
    }

    /** Tunes a menu thoroughly: once with full-sized steps, and then again with steps a tenth as large. */
    Tuned refine(SteerFamily family) {
        Tuned bold = tune(family.with(family.items(), 1), FINE_TRIES);
        return tune(bold.family().with(bold.family().items(), 0.1), FINE_TRIES / 2);
    }

    private Tuned best(SteerFamily origin, List<List<Item>> menus) {
        Tuned best = menus.stream()
                .map(menu -> tune(origin.with(menu, 1), ROUGH_TRIES))
                .max(BETTER)
                .orElseThrow();
        return refine(withBestSpares(best).family());
    }

    /**
     * Returns candidate menus that each add one item to the given ones. The new item is one of these: a more expensive
     * offer for higher buyer types (at three prices), a cheaper offer that makes the learner stop opting out, a tiny
     * chance of winning for types that would not otherwise buy, or half the cheapest item's chance of winning.
     */
    private List<List<Item>> additions(List<Item> items, double allocationRadius, double paymentRadius) {
        RuledGame ruled = opponent.ruled();
        List<Item> single = items.stream().map(item -> item.times(1)).toList();
        Item mostExpensive = Collections.max(single, Comparator.comparingDouble(Item::payment));
        Item cheapest = Collections.min(single, Comparator.comparingDouble(Item::payment));
        double top = ruled.type(ruled.market().size() - 1);
        double room = 2 * (paymentRadius + top * allocationRadius);
        double lowest = ruled.type(0);
        return Stream.of(
                        new Item(1, mostExpensive.payment() + 0.7 * room, 1),
                        new Item(1, mostExpensive.payment() + 0.3 * room, 1),
                        new Item(1, mostExpensive.payment() + 1.3 * room, 1),
                        new Item(0.9 * cheapest.allocation(), 0.9 * cheapest.payment() - paymentRadius, 1),
                        new Item(
                                allocationRadius,
                                ruled.eliminates() ? Math.min(paymentRadius, lowest * allocationRadius) : 0,
                                1),
                        new Item(cheapest.allocation() / 2, cheapest.allocation() * lowest / 2, 1))
                .map(added -> Stream.concat(single.stream(), Stream.of(added)).toList())
                .toList();
    }

    /**
     * Returns a menu of two items that work together. The first is a decoy, attractive enough at first that the learner
     * drops the action of opting out. The decoy is then made worse, which leaves the learner with the second item. That
     * item's price is so high that a buyer with this value would barely prefer it to opting out, even after the largest
     * price cut that the learner tolerates.
     */
    private static List<Item> decoyAndPrize(double buyer, double allocationRadius, double paymentRadius) {
        double room = paymentRadius + buyer * allocationRadius;
        return List.of(
                new Item(
                        1 - 1.5 * allocationRadius, buyer * (1 - allocationRadius / 2) + paymentRadius - 1.3 * room, 1),
                new Item(1, buyer + 0.9 * paymentRadius, 1));
    }

    /**
     * Decides what to do with the actions that the menu does not use. Either they keep an offer that no buyer wants, or
     * they all repeat one of the menu's items, whichever scores best.
     */
    private Tuned withBestSpares(Tuned tuned) {
        SteerFamily family = tuned.family();
        Tuned best = tuned;
        for (int i = 0; family.unusedActions() > 0 && i < family.items().size(); i++) {
            List<Item> copied = new ArrayList<>(family.items());
            copied.set(i, copied.get(i).times(copied.get(i).copies() + family.unusedActions()));
            best = Collections.max(List.of(best, tune(family.with(copied, 1), ROUGH_TRIES / 2)), BETTER);
        }
        return best;
    }

    private Tuned tune(SteerFamily family, int triesPerDimension) {
        Optimiser.Result result = Optimiser.maximise(
                family.dimensions(),
                family.starts().get(0),
                point -> {
                    Prediction prediction = family.prediction(family.itemsAt(point));
                    allowance.spend(prediction.matches());
                    return objective.applyAsDouble(prediction);
                },
                triesPerDimension * family.dimensions().size(),
                allowance::remains);
        Tuned tuned = new Tuned(family.with(family.itemsAt(result.best()), 1), result.value());
        considered.add(tuned);
        return tuned;
    }
}
