package dev.rentbench.principals.internal.limits;

import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What {@link GuardLimits} knows about one type's guard after the baseline, and how it sells to that type. Money is in
 * micros.
 *
 * @param value the type's value of a win
 * @param cap the guard's spend cap
 * @param floor the guard's utility floor
 * @param allowance the total by which the guard may overspend its cap
 * @param utilityAllowance the total by which the guard's utility may fall short of its floor
 * @param kept the selling actions that the guard keeps
 * @param probe the test that tells this type from later ones that keep the same actions
 * @param gift wins are free until this many periods after the baseline, not counting a pause
 * @param catchUp how many times as fast as an even pace the payments catch up after the gift
 * @param price the most that a win costs before the take-back
 * @param takeBack the number of periods at the end of the match in which a win may cost more than that
 * @param spend the most to collect, as a mean over the periods after the baseline
 * @param allocation the least share of those periods that should win
 */
record TypePlan(
        long value,
        long cap,
        long floor,
        double allowance,
        double utilityAllowance,
        Set<Integer> kept,
        Optional<Probe> probe,
        long gift,
        double catchUp,
        long price,
        long takeBack,
        long spend,
        double allocation) {
    private static final Parameter VALUE = Parameter.required("value", "the type's value of a win");
    private static final Parameter CAP = Parameter.required("cap", "the guard's spend cap for this type");
    private static final Parameter FLOOR = Parameter.required("floor", "the guard's utility floor for this type");
    private static final Parameter UTILITY_ALLOWANCE = Parameter.derived(
            "utility-allowance", "the same as allowance", "the utility account's allowance, in multiples of max-price");
    private static final Parameter KEPT = Parameter.derived("kept", "all", "the selling actions that this type keeps")
            .asList();
    private static final Parameter PROBE =
            Parameter.derived("probe", "none", "a price at which this type opts out and the later types do not");
    private static final Parameter GIFT =
            Parameter.defaulted("gift", "0", "wins are free until this many periods after the baseline");
    private static final Parameter CATCH_UP =
            Parameter.defaulted("catch-up", "1", "how many times as fast as an even pace the gift is taken back");
    private static final Parameter PRICE =
            Parameter.derived("price", "max-price", "the most that a win costs before the take-back");
    private static final Parameter TAKE_BACK =
            Parameter.defaulted("take-back", "0", "the last periods, in which a win may cost more than price");
    private static final Parameter SPEND =
            Parameter.derived("spend", "as much as the accounts allow", "the mean payment to collect");
    private static final Parameter ALLOCATION =
            Parameter.defaulted("allocation", "0", "the least share of the periods that should win");

    private static final double MOST_CATCH_UP = 1000;

    /**
     * A test of the type. Every kept action wins at {@code price} micros for up to {@code periods} periods, and the
     * learner is taken to have the type as soon as it has opted out {@code optOuts} times.
     */
    record Probe(long price, long periods, long optOuts) {
        private static final Parameter PRICE = Parameter.required("price", "the price of a sure win");
        private static final Parameter PERIODS = Parameter.required("periods", "the greatest length of the probe");
        private static final Parameter OPT_OUTS = Parameter.required("opt-outs", "the opt-outs that show this type");

        static Probe read(Setting entry) {
            entry.allowOnly(List.of(PRICE, PERIODS, OPT_OUTS));
            long periods = entry.get(PERIODS).whole(1, Game.MAX_HORIZON);
            return new Probe(
                    entry.get(PRICE).money(), periods, entry.get(OPT_OUTS).whole(1, periods));
        }
    }

    static List<TypePlan> readAll(Setting list, Setting allowance) {
        List<Setting> entries = list.items();
        List<TypePlan> plans =
                entries.stream().map(entry -> read(entry, allowance)).toList();
        Optional<Setting> lastProbe = entries.get(entries.size() - 1).find(PROBE);
        if (lastProbe.isPresent()) {
            throw lastProbe.get().error("no type follows the last one, so there is nothing to test: leave this out");
        }
        return plans;
    }

    private static TypePlan read(Setting entry, Setting allowance) {
        entry.allowOnly(List.of(
                VALUE,
                CAP,
                FLOOR,
                UTILITY_ALLOWANCE,
                KEPT,
                PROBE,
                GIFT,
                CATCH_UP,
                PRICE,
                TAKE_BACK,
                SPEND,
                ALLOCATION));
        return new TypePlan(
                entry.get(VALUE).money(),
                entry.get(CAP).money(),
                entry.get(FLOOR).money(),
                total(allowance),
                total(entry.find(UTILITY_ALLOWANCE).orElse(allowance)),
                kept(entry),
                entry.find(PROBE).map(Probe::read),
                entry.get(GIFT).whole(0, Game.MAX_HORIZON),
                entry.get(CATCH_UP).number("from 1 to 1000", times -> times >= 1 && times <= MOST_CATCH_UP),
                entry.find(PRICE).map(Setting::money).orElse(Money.MAX_PRICE),
                entry.get(TAKE_BACK).whole(0, Game.MAX_HORIZON),
                entry.find(SPEND).map(Setting::money).orElse(Money.MAX_PRICE),
                entry.get(ALLOCATION).probability());
    }

    private static Set<Integer> kept(Setting entry) {
        return entry.find(KEPT)
                .map(list -> list.items().stream().map(action -> (int) action.whole(1, entry.actions() - 1L)))
                .orElseGet(() -> IntStream.range(1, entry.actions()).boxed())
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Reads an amount that is given in multiples of the highest price, and returns it in micros. */
    private static double total(Setting multiples) {
        return Money.MAX_PRICE * multiples.number("from 0 to 1e13", times -> times >= 0 && times <= Game.MAX_HORIZON);
    }
}
