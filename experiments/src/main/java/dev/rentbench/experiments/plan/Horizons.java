package dev.rentbench.experiments.plan;

import dev.rentbench.core.Game;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads an experiment's horizons (the numbers of auctions in a match), which are a list of numbers and of ranges spaced
 * evenly on a log scale.
 */
public final class Horizons {
    private static final Parameter FROM = Parameter.required("from", "the first horizon");
    private static final Parameter TO = Parameter.required("to", "the last horizon");
    private static final Parameter PER_DECADE =
            Parameter.defaulted("per-decade", "1", "horizons in each factor of ten");

    private Horizons() {}

    /** Returns the horizons (match lengths) in the order written, with ranges expanded and duplicates removed. */
    public static List<Long> read(Setting setting) {
        return setting.items().stream()
                .flatMap(item -> item.isMap() ? range(item).stream() : Stream.of(item.whole(1, Game.MAX_HORIZON)))
                .distinct()
                .toList();
    }

    /**
     * Returns horizons (match lengths) from {@code from} to {@code to} inclusive, with {@code perDecade} of them in
     * each factor of ten. The horizons between the two ends are rounded to three significant digits.
     */
    public static List<Long> range(long from, long to, int perDecade) {
        List<Long> horizons = new ArrayList<>(List.of(from));
        for (int step = 1; horizons.get(horizons.size() - 1) < to; step++) {
            double exact = (double) from * StrictMath.pow(10, (double) step / perDecade);
            long rounded = new BigDecimal(exact, new MathContext(3))
                    .setScale(0, RoundingMode.HALF_UP)
                    .longValue();
            horizons.add(Math.max(from, Math.min(to, rounded)));
        }
        return horizons.stream().distinct().toList();
    }

    private static List<Long> range(Setting range) {
        range.allowOnly(List.of(FROM, TO, PER_DECADE));
        long from = range.get(FROM).whole(1, Game.MAX_HORIZON);
        long to = range.get(TO).whole(from, Game.MAX_HORIZON);
        return range(from, to, (int) range.get(PER_DECADE).whole(1, 100));
    }
}
