package dev.rentbench.audit.fitting;

import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.attack.AttackTarget;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The settings of the price controller in {@code read-then-price}, as tuned for one value of a win at one horizon.
 * Money is in micros, and lengths are in periods. A setting that is absent is 0, which switches its feature off.
 *
 * @param growth the likeliest way for the settings to change with the horizon: the way that led to them, if they were
 *     rescaled
 */
record Pricing(double value, double horizon, Map<Pricing.Control, Double> settings, Pricing.Growth growth) {
    /**
     * Each constant stands for the principal's parameter of that name, but a share of losses is 1 less an allocation.
     */
    enum Control {
        GIFT,
        GIFT_LOSSES,
        PRICE,
        CLIMB,
        BACK_OFF,
        MARKUP,
        STREAK,
        SPIKES,
        SURCHARGE_REVIEW,
        SURCHARGE,
        TAKE_BACK,
        LOSSES,
        WITHHOLD
    }

    /**
     * A guess at how good settings change with the horizon T.
     *
     * @param lengths lengths grow as T to this power
     * @param gap the distance between the price and the value shrinks as T to this power
     */
    record Growth(double lengths, double gap) {
        /**
         * The first three suit learners whose regret grows as a power of T. The fourth suits learners that go by mean
         * payoffs, and the last those whose rules count a fixed number of periods.
         */
        static final List<Growth> ALL = List.of(
                new Growth(2.0 / 3, 1.0 / 3),
                new Growth(0.5, 0.5),
                new Growth(0.75, 0.25),
                new Growth(1, 0),
                new Growth(0, 0));
    }

    /** The principal reviews a price that does not climb this many times in a match. */
    static final double REVIEWS = 200;

    /** A climbing price is reviewed this many times on its way from 0 to the highest price, if that is affordable. */
    private static final double REVIEWS_PER_CLIMB = 500;

    /** A new price costs about as much to simulate as this many periods, so reviews are no closer than this. */
    private static final double SHORTEST_REVIEW = 40;

    /** Against a learner that leaps, the menu changes at most about this often, since each change ends a leap. */
    private static final double MOST_CHANGES = 500;

    private static final int DIGITS = 4;

    static Pricing fixedAt(double price, double value, double horizon) {
        return new Pricing(value, horizon, Map.of(Control.PRICE, price), Growth.ALL.get(0));
    }

    double get(Control control) {
        return settings.getOrDefault(control, 0.0);
    }

    boolean has(Control control) {
        return get(control) > 0;
    }

    Pricing with(Control control, double setting) {
        Map<Control, Double> changed = new EnumMap<>(Control.class);
        changed.putAll(settings);
        changed.put(control, setting);
        return new Pricing(value, horizon, Collections.unmodifiableMap(changed), growth);
    }

    Pricing times(Control control, double factor) {
        return with(control, get(control) * factor);
    }

    /** Returns by how much the price exceeds the value. It is negative for a price below the value. */
    double excess() {
        return get(Control.PRICE) - value;
    }

    Pricing withExcess(double excess) {
        return with(Control.PRICE, Math.max(0, Math.min(Money.MAX_PRICE, value + excess)));
    }

    /** Returns whether the price stays at its highest from the end of the gift on, whatever the learner does. */
    boolean isAllOrNothing() {
        return get(Control.GIFT) + get(Control.TAKE_BACK) >= horizon
                || (get(Control.PRICE) >= Money.MAX_PRICE && !has(Control.BACK_OFF) && !has(Control.CLIMB));
    }

    boolean isSurcharged() {
        return has(Control.SURCHARGE) && (has(Control.STREAK) || has(Control.SPIKES));
    }

    /** Returns whether some action has more than one outcome under this pricing. */
    boolean isUncertain() {
        return get(Control.LOSSES) % 1 > 0 || (has(Control.GIFT) && get(Control.GIFT_LOSSES) % 1 > 0);
    }

    /** Returns the features that are on. Small changes to the settings cannot turn one kind of pricing into another. */
    List<Boolean> kind() {
        return isAllOrNothing()
                ? List.of()
                : List.of(
                        excess() > 0,
                        has(Control.BACK_OFF),
                        has(Control.CLIMB),
                        has(Control.STREAK),
                        has(Control.SPIKES),
                        has(Control.GIFT_LOSSES));
    }

    /**
     * Returns these settings for another value of a win, such that the buyer gains and loses about the same amounts.
     */
    Pricing forValue(double other) {
        if (other == value) {
            return this;
        }
        double room = (Money.MAX_PRICE - other) / (Money.MAX_PRICE - value);
        Pricing moved = new Pricing(other, horizon, settings, growth);
        if (isAllOrNothing()) {
            return moved.times(Control.GIFT, room).with(Control.PRICE, Money.MAX_PRICE);
        }
        return moved.withExcess(excess())
                .times(Control.GIFT, Math.max(1, value) / Math.max(1, Math.max(other, value / 10)))
                .times(Control.TAKE_BACK, 1 / room);
    }

    /** Returns guesses at these settings for another horizon, the likeliest first. */
    List<Pricing> forHorizon(FittingGame other) {
        return Stream.concat(Stream.of(growth), Growth.ALL.stream())
                .distinct()
                .map(each -> forHorizon(other, each))
                .toList();
    }

    /** Rescales the settings such that the share of periods that the learner opts out of stays the same. */
    private Pricing forHorizon(FittingGame other, Growth growth) {
        double ratio = other.horizon() / horizon;
        double longer = StrictMath.pow(ratio, growth.lengths());
        // Against a learner that leaps, reviews are a fixed share of the horizon, and whatever they decide must keep
        // pace.
        double slower = other.steps() ? longer : ratio;
        Pricing moved = new Pricing(value, other.horizon(), settings, growth)
                .times(Control.GIFT, longer)
                .times(Control.TAKE_BACK, isAllOrNothing() ? ratio : longer)
                .times(Control.CLIMB, slower)
                .times(Control.STREAK, slower)
                .times(Control.SURCHARGE_REVIEW, slower)
                .times(Control.BACK_OFF, 1 / (has(Control.CLIMB) ? slower : ratio));
        return isAllOrNothing() ? moved : moved.withExcess(excess() / StrictMath.pow(ratio, growth.gap()));
    }

    /** Writes the settings as one item of the principal's {@code pricing}, leaving out those that have no effect. */
    Map<String, Object> entry(FittingGame game) {
        AttackTarget target = game.audited().target();
        double finest = game.steps() ? 1 : horizon / MOST_CHANGES;
        Map<String, Object> entry = new LinkedHashMap<>();
        putPeriods(entry, "gift", target.periods(get(Control.GIFT)));
        if (entry.containsKey("gift") && has(Control.GIFT_LOSSES)) {
            entry.put("gift-allocation", Entries.rounded(1 - get(Control.GIFT_LOSSES), DIGITS));
        }
        entry.put("price", target.amount(isAllOrNothing() ? Money.MAX_PRICE : get(Control.PRICE)));
        if (!isAllOrNothing()) {
            if (has(Control.CLIMB)) {
                double review = Math.max(Math.max(finest, SHORTEST_REVIEW), get(Control.CLIMB) / REVIEWS_PER_CLIMB);
                putPeriods(entry, "climb", Math.round(Math.min(get(Control.CLIMB), 100 * horizon)));
                putPeriods(entry, "review", target.periods(Math.min(review, horizon / REVIEWS)));
            }
            if (has(Control.BACK_OFF)) {
                entry.put("back-off", Entries.rounded(Math.min(1, get(Control.BACK_OFF)), DIGITS));
            }
            if (isSurcharged()) {
                putPeriods(entry, "streak", has(Control.STREAK) ? Math.max(1, target.periods(get(Control.STREAK))) : 0);
                if (has(Control.SPIKES)) {
                    entry.put("spikes", Entries.rounded(Math.min(1, get(Control.SPIKES)), DIGITS));
                }
                double review = Math.max(finest, get(Control.SURCHARGE_REVIEW));
                putPeriods(entry, "surcharge-review", review > 1 ? target.periods(review) : 0);
                entry.put("surcharge", target.amount(get(Control.SURCHARGE)));
            }
        }
        if (has(Control.MARKUP) && game.audited().game().actions() > 2) {
            entry.put("markup", target.amount(get(Control.MARKUP)));
        }
        if (!isAllOrNothing() || has(Control.WITHHOLD)) {
            putPeriods(entry, "take-back", target.periods(get(Control.TAKE_BACK)));
        }
        if (has(Control.LOSSES)) {
            entry.put("allocation", Entries.rounded(1 - get(Control.LOSSES), DIGITS));
        }
        if (has(Control.WITHHOLD)) {
            entry.put("withhold", true);
        }
        return entry;
    }

    private static void putPeriods(Map<String, Object> entry, String key, long periods) {
        if (periods > 0) {
            entry.put(key, periods);
        }
    }
}
