package dev.rentbench.audit.planner;

import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The principal {@code steer} near one baseline menu. Its coordinates are those of the items, and the plans follow from them. */
final class SteerFamily implements AttackFamily {
    private static final String ALLOCATION = "allocation ";

    /** The price of an item less what its allocation is worth to the type that it is aimed at, which lies along the ridge. */
    private static final String SURCHARGE = "surcharge ";

    /** No radius counts as more than this, or less, when it sets the size of a step. */
    private static final double WIDEST_STEP = 0.1;

    private static final double NARROWEST_STEP = 1e-5;

    /** Enough for one win in the longest baseline. */
    private static final int ALLOCATION_DIGITS = 12;

    private final Planner.Opponent opponent;
    private final List<Item> items;
    private final int junk;
    private final double aimedAt;
    private final double boldness;

    /** Actions beyond the items' copies cost the highest price for nothing. */
    SteerFamily(Planner.Opponent opponent, List<Item> items, double aimedAt, double boldness) {
        this.opponent = opponent;
        this.items = items;
        this.aimedAt = aimedAt;
        this.boldness = boldness;
        junk = opponent.ruled().game().actions()
                - 1
                - items.stream().mapToInt(Item::copies).sum();
    }

    List<Item> items() {
        return items;
    }

    int junk() {
        return junk;
    }

    double aimedAt() {
        return aimedAt;
    }

    SteerFamily with(List<Item> others, double otherBoldness) {
        return new SteerFamily(opponent, others, aimedAt, otherBoldness);
    }

    @Override
    public List<Dimension> dimensions() {
        RuledGame ruled = opponent.ruled();
        double plays = ruled.baselinePlays();
        return IntStream.range(0, items.size())
                .boxed()
                .flatMap(i -> Stream.of(
                        new Dimension(
                                ALLOCATION + i, step(ruled.allocationRadius().at(plays))),
                        new Dimension(SURCHARGE + i, step(ruled.paymentRadius().at(plays) / 2))))
                .toList();
    }

    @Override
    public List<AttackPoint> starts() {
        AttackPoint point = AttackPoint.NONE;
        for (int i = 0; i < items.size(); i++) {
            point = point.with(ALLOCATION + i, items.get(i).allocation())
                    .with(SURCHARGE + i, -items.get(i).payoff(aimedAt));
        }
        return List.of(point);
    }

    List<Item> itemsAt(AttackPoint point) {
        return IntStream.range(0, items.size())
                .mapToObj(i -> {
                    // Reflected at the ends, as a flat stretch beyond them would stall the search.
                    double allocation = Math.abs(1 - Math.abs(1 - point.get(ALLOCATION + i)));
                    return new Item(
                            allocation,
                            aimedAt * allocation + point.get(SURCHARGE + i),
                            items.get(i).copies());
                })
                .toList();
    }

    Prediction prediction(List<Item> chosen) {
        return new Prediction(
                opponent.ruled(),
                Stream.concat(chosen.stream(), Stream.of(Item.junk(junk))).toList());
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
        Map<String, Object> entry = Entries.named("steer");
        entry.put(
                "allocation",
                byAction.stream()
                        .map(item -> Entries.rounded(item.allocation(), digits))
                        .toList());
        entry.put(
                "payment",
                byAction.stream()
                        .map(item -> opponent.target().amount(item.payment() * Money.UNIT))
                        .toList());
        entry.put(
                "plans",
                IntStream.range(0, opponent.ruled().market().size())
                        .mapToObj(rank -> new String(
                                Arrays.stream(itemOf)
                                        .map(prediction.word(rank)::charAt)
                                        .toArray(),
                                0,
                                itemOf.length))
                        .toList());
        opponent.assumed().ifPresent(rules -> entry.put("rules", rules));
        return entry;
    }

    private double step(double radius) {
        return boldness * Math.max(NARROWEST_STEP, Math.min(WIDEST_STEP, radius));
    }
}
