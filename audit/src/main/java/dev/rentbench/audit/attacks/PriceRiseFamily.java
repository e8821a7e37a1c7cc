package dev.rentbench.audit.attacks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Cheap for a share of the match and dear for the rest, against learners that go by their totals. */
record PriceRiseFamily(AttackTarget target) implements AttackFamily {
    private static final int CHEAP_SHARE = 0;
    private static final int CHEAP_PRICE = 1;
    private static final int DEAR_PRICE = 2;

    /** About a third of the match, and a fifth of the range of each price in micros. */
    private static final List<Double> BOLD_STEPS = List.of(0.3, 100_000.0, 100_000.0);

    private static final List<Double> CHEAP_SHARES = List.of(0.05, 0.3, 0.6);

    @Override
    public List<Double> boldSteps() {
        return BOLD_STEPS;
    }

    @Override
    public List<double[]> starts() {
        // Free at first, and then so dear that the lowest buyer ends with nothing.
        return CHEAP_SHARES.stream()
                .flatMap(share ->
                        target.lowestBuyers().stream().map(buyer -> new double[] {share, 0, buyer / (1 - share)}))
                .toList();
    }

    @Override
    public Attack at(double[] point) {
        long cheapPeriods = Math.round(target.horizon() * Math.max(0, Math.min(1, point[CHEAP_SHARE])));
        Map<String, Object> entry = Attack.named("schedule");
        entry.put(
                "stages",
                List.of(
                        target.sellingAt(new LinkedHashMap<>(Map.of("periods", cheapPeriods)), point[CHEAP_PRICE]),
                        target.sellingAt(new LinkedHashMap<>(), point[DEAR_PRICE])));
        return Attack.sure(entry);
    }
}
