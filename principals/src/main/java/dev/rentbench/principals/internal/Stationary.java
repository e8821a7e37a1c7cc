package dev.rentbench.principals.internal;

import dev.rentbench.core.Market;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A principal that offers the same menu in every period. It plays {@code menu}, {@code mixture} and {@code myerson}.
 */
public final class Stationary implements SteadyPrincipal {
    private static final Parameter MENUS = Parameter.required("menus", "a list of menus, each with the keys of menu")
            .asList();
    private static final Parameter WEIGHTS =
            Parameter.derived("weights", "equal", "each menu's relative weight").asList();
    private static final Parameter DISCOUNT = Parameter.defaulted("discount", "0.01", "taken off the optimal price");

    public static final Definition<PrincipalFactory> MENU = new Definition<>(
            "menu",
            "Stationary: a win probability and a payment for each action.",
            Menus.PARAMETERS,
            entry -> offering(Menus.read(entry)));
    public static final Definition<PrincipalFactory> MIXTURE = new Definition<>(
            "mixture",
            "Stationary: draws one of several menus each period.",
            List.of(MENUS, WEIGHTS),
            Stationary::mixture);
    public static final Definition<PrincipalFactory> MYERSON = new Definition<>(
            "myerson",
            "Stationary: action 1 sells just under the highest optimal static price.",
            List.of(DISCOUNT),
            Stationary::myerson);

    private final Menu menu;

    private Stationary(Menu menu) {
        this.menu = menu;
    }

    public static PrincipalFactory offering(Menu menu) {
        return (NonAdaptiveFactory) briefing -> new Stationary(menu);
    }

    /**
     * Returns the price, in micros, that the seller {@code myerson} charges by default: the fixed price that earns the
     * most, less a small discount.
     */
    static long myersonPrice(Market market) {
        return discounted(market, Money.MODEL.toMicros(new BigDecimal(DISCOUNT.fallback())));
    }

    private static long discounted(Market market, long discount) {
        return Math.max(0, StaticBenchmark.of(market).price() - discount);
    }

    private static NonAdaptiveFactory myerson(Setting entry) {
        int discount = entry.get(DISCOUNT).money();
        return briefing ->
                new Stationary(Menu.postedPrice(briefing.game().actions(), discounted(briefing.market(), discount)));
    }

    private static PrincipalFactory mixture(Setting entry) {
        List<Menu> menus = new ArrayList<>();
        for (Setting menu : entry.get(MENUS).items()) {
            menu.allowOnly(Menus.PARAMETERS);
            menus.add(Menus.read(menu));
        }
        double[] weights = entry.find(WEIGHTS)
                .map(given -> weights(given, menus.size()))
                .orElseGet(() -> menus.stream().mapToDouble(menu -> 1).toArray());
        return offering(Menus.mix(menus, weights));
    }

    private static double[] weights(Setting given, int menus) {
        double[] weights = given.items().stream()
                .mapToDouble(weight -> weight.number("0 or more", w -> w >= 0))
                .toArray();
        if (weights.length != menus) {
            throw given.error("needs a weight for each of the " + menus + " menus, but has " + weights.length);
        }
        double greatest = Arrays.stream(weights).max().orElseThrow();
        if (greatest == 0) {
            throw given.error("at least one weight must be above 0");
        }
        // Only the ratios matter, and scaling the weights to at most 1 keeps their sum from overflowing.
        return Arrays.stream(weights).map(weight -> weight / greatest).toArray();
    }

    @Override
    public Menu mechanism(long period) {
        return menu;
    }

    @Override
    public void observe(long period, int action) {}

    @Override
    public long steadyUntil(long period) {
        return Long.MAX_VALUE;
    }

    @Override
    public void observeBlock(long lastPeriod, long[] plays, int lastAction) {}
}
