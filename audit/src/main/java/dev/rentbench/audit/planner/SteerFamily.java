package dev.rentbench.audit.planner;

import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The attacks by the principal {@code steer} whose baseline menu is near a given one. The coordinates move the menu's
 * items, and the model chooses each type's plan to suit the moved menu.
 *
 * @param items the menu to start from
 * @param lowestBuyer the value of the lowest type that should buy, on the paper's scale
 * @param stepScale multiplies the size of the search's steps
 */
record SteerFamily(Planner.Opponent opponent, List<Item> items, double lowestBuyer, double stepScale)
        implements AttackFamily {
    // The search's steps follow the trigger's radius, which is first limited to the range between these two.
    private static final double WIDEST_STEP = 0.1;
    private static final double NARROWEST_STEP = 1e-5;

    /** This many significant digits of an allocation are enough to express a single win in the longest baseline. */
    private static final int ALLOCATION_DIGITS = 12;

    /**
     * Returns how many actions, apart from opting out, offer none of the items. They cost the highest price and never
     * win.
     */
    int unusedActions() {
        int selling = opponent.ruled().game().actions() - 1;
        return selling - items.stream().mapToInt(Item::copies).sum();
    }

    SteerFamily with(List<Item> others, double otherStepScale) {
        return new SteerFamily(opponent, others, lowestBuyer, otherStepScale);
    }

    @Override
    public List<Dimension> dimensions() {
        RuledGame ruled = opponent.ruled();
        double plays = ruled.baselinePlays();
        double allocationStep = step(ruled.allocationRadius().at(plays));
        return Item.dimensions(
                items.size(), allocationStep, step(ruled.paymentRadius().at(plays) / 2));
    }

    @Override
    public List<AttackPoint> starts() {
        return List.of(Item.toPoint(items, lowestBuyer));
    }

    List<Item> itemsAt(AttackPoint point) {
        return Item.atPoint(point, items, lowestBuyer);
    }

    Prediction prediction(List<Item> chosen) {
        return new Prediction(
                opponent.ruled(),
                Stream.concat(chosen.stream(), Stream.of(Item.worthless(unusedActions())))
                        .toList());
    }

    @Override
    public Map<String, Object> attack(AttackPoint point) {
        Prediction prediction = prediction(itemsAt(point));
        List<Item> menu = prediction.menu();
        int[] itemOf = IntStream.range(0, menu.size())
                .flatMap(i -> IntStream.range(0, menu.get(i).copies()).map(copy -> i))
                .toArray();
        List<Item> byAction = Stream.concat(
                        Stream.of(new Item(0, 0, 1)), Arrays.stream(itemOf).mapToObj(menu::get))
                .toList();
        int digits = Math.min(
                ALLOCATION_DIGITS,
                1 + Long.toString(opponent.ruled().common().baselinePlays()).length());
        Map<String, Object> entry = Item.withMenu(opponent.target(), Entries.named("steer"), byAction, digits);
        List<String> plans = IntStream.range(0, opponent.ruled().market().size())
                .mapToObj(rank -> Arrays.stream(itemOf).map(prediction.word(rank)::charAt))
                .map(letters -> new String(letters.toArray(), 0, itemOf.length))
                .toList();
        entry.put("plans", plans);
        opponent.assumed().ifPresent(rules -> entry.put("rules", rules));
        return entry;
    }

    private double step(double radius) {
        return stepScale * Math.max(NARROWEST_STEP, Math.min(WIDEST_STEP, radius));
    }
}
