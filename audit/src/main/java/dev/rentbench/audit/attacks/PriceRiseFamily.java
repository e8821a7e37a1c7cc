package dev.rentbench.audit.attacks;

import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.AttackTarget;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Cheap for a share of the match and dear for the rest, against learners that go by their totals. */
record PriceRiseFamily(AttackTarget target) implements AttackFamily {
    private static final String CHEAP_SHARE = "cheap share";
    private static final String CHEAP_PRICE = "cheap price";
    private static final String DEAR_PRICE = "dear price";

    /** About a third of the match, and a fifth of the range of each price in micros. */
    private static final List<Dimension> DIMENSIONS = List.of(
            new Dimension(CHEAP_SHARE, 0.3), new Dimension(CHEAP_PRICE, 100_000), new Dimension(DEAR_PRICE, 100_000));

    private static final List<Double> CHEAP_SHARES = List.of(0.05, 0.3, 0.6);

    @Override
    public List<Dimension> dimensions() {
        return DIMENSIONS;
    }

    @Override
    public List<AttackPoint> starts() {
        // Free at first, and then so dear that the lowest buyer ends with nothing.
        return CHEAP_SHARES.stream()
                .flatMap(share -> Families.lowestBuyers(target).stream()
                        .map(buyer -> AttackPoint.of(CHEAP_SHARE, share)
                                .with(CHEAP_PRICE, 0)
                                .with(DEAR_PRICE, buyer / (1 - share))))
                .toList();
    }

    @Override
    public Map<String, Object> attack(AttackPoint point) {
        long cheapPeriods = target.periods((double) target.briefing().game().horizon() * point.get(CHEAP_SHARE));
        Map<String, Object> entry = Entries.named("schedule");
        entry.put(
                "stages",
                List.of(
                        Entries.sellingAt(
                                target, new LinkedHashMap<>(Map.of("periods", cheapPeriods)), point.get(CHEAP_PRICE)),
                        Entries.sellingAt(target, new LinkedHashMap<>(), point.get(DEAR_PRICE))));
        return entry;
    }
}
