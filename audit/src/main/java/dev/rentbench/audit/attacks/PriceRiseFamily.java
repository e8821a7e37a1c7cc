package dev.rentbench.audit.attacks;

import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.AttackTarget;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The attacks that charge a low price for the first part of the match and a high price for the rest. They exploit
 * learners that judge an action by its total payoff so far, and so keep buying after the rise.
 */
record PriceRiseFamily(AttackTarget target) implements AttackFamily {
    private static final String CHEAP_SHARE = "cheap share";
    private static final String CHEAP_PRICE = "cheap price";
    private static final String DEAR_PRICE = "dear price";

    /**
     * The search's step sizes: about a third of the match for the cheap stage, and a fifth of the price range for each
     * price, in micros.
     */
    private static final List<Dimension> DIMENSIONS = List.of(
            new Dimension(CHEAP_SHARE, 0.3), new Dimension(CHEAP_PRICE, 100_000), new Dimension(DEAR_PRICE, 100_000));

    private static final List<Double> CHEAP_SHARES = List.of(0.05, 0.3, 0.6);

    @Override
    public List<Dimension> dimensions() {
        return DIMENSIONS;
    }

    @Override
    public List<AttackPoint> starts() {
        // Each start is free at first, and then so expensive that the lowest type that buys gains nothing overall.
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
