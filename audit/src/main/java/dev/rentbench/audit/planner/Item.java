package dev.rentbench.audit.planner;

import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.AttackTarget;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One offer on a baseline menu: a chance of winning and a payment. Money is on the paper's scale, where the highest
 * price is 1/2.
 *
 * @param copies how many actions make this same offer
 */
record Item(double allocation, double payment, int copies) {
    private static final String ALLOCATION = "allocation ";

    /**
     * Names the coordinate for an item's payment less what its allocation is worth to the buyer. Good menus change
     * allocation and payment together, so a search does better with this coordinate than with the payment itself.
     */
    private static final String SURCHARGE = "surcharge ";

    /** Returns an offer that no type wants: it never wins, and costs the highest price. */
    static Item worthless(int copies) {
        return new Item(0, 0.5, copies);
    }

    /**
     * Returns the two dimensions in which a search moves each of {@code count} items: its allocation (chance of
     * winning), and its surcharge (its payment less what that chance is worth to the buyer).
     */
    static List<Dimension> dimensions(int count, double allocationStep, double surchargeStep) {
        return IntStream.range(0, count)
                .boxed()
                .flatMap(i -> Stream.of(
                        new Dimension(ALLOCATION + i, allocationStep), new Dimension(SURCHARGE + i, surchargeStep)))
                .toList();
    }

    /**
     * Converts items to a point for a search. Each payment is stored as a surcharge: the payment less what the item's
     * chance of winning is worth to a buyer whose value of a win is {@code buyer}.
     */
    static AttackPoint toPoint(List<Item> items, double buyer) {
        AttackPoint point = AttackPoint.NONE;
        for (int i = 0; i < items.size(); i++) {
            Item item = items.get(i);
            point = point.with(ALLOCATION + i, item.allocation).with(SURCHARGE + i, -item.payoff(buyer));
        }
        return point;
    }

    /**
     * Reverses {@link #toPoint}. Each item is offered by as many actions as the corresponding one of the {@code
     * originals}.
     */
    static List<Item> atPoint(AttackPoint point, List<Item> originals, double buyer) {
        List<Item> items = new ArrayList<>();
        for (int i = 0; i < originals.size(); i++) {
            // An allocation outside 0 to 1 is reflected back. Clamping would make a flat region that stalls the search.
            double allocation = Math.abs(1 - Math.abs(1 - point.get(ALLOCATION + i)));
            items.add(new Item(allocation, buyer * allocation + point.get(SURCHARGE + i), originals.get(i).copies));
        }
        return items;
    }

    /**
     * Adds a menu with one item for each action to a seller's configuration map, rounding the chances of winning to
     * this many significant digits.
     */
    static Map<String, Object> withMenu(AttackTarget target, Map<String, Object> entry, List<Item> menu, int digits) {
        IntFunction<?> allocation = action -> Entries.rounded(menu.get(action).allocation, digits);
        return Entries.withMenu(target, entry, allocation, action -> menu.get(action).payment * Money.UNIT);
    }

    /**
     * Returns the nearest item that this many plays of an action can deliver exactly: a whole number of wins, and a
     * payment in whole micros within the allowed range.
     */
    Item legal(double plays) {
        double wins = Math.rint(Math.max(0, Math.min(1, allocation)) * plays);
        return new Item(
                plays == 0 ? 0 : wins / plays,
                Math.rint(Math.max(0, Math.min(0.5, payment)) * Money.UNIT) / Money.UNIT,
                copies);
    }

    Item times(int other) {
        return new Item(allocation, payment, other);
    }

    double payoff(double type) {
        return type * allocation - payment;
    }
}
