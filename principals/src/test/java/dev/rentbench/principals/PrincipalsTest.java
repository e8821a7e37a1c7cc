package dev.rentbench.principals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.core.Baseline;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Context;
import dev.rentbench.testkit.PrincipalContract;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class PrincipalsTest {
    private static final Market MARKET = new Market(new long[] {200_000, 400_000}, new double[] {0.6, 0.4});
    private static final Map<String, Object> CHEAP =
            Map.of("allocation", List.of(0, 1, 0.5), "payment", List.of(0, 0.1, 0.2));
    private static final Map<String, Object> DEAR =
            Map.of("allocation", List.of(0, 1, 0.5), "payment", List.of(0, 0.3, 0.2), "pay-on-win", true);
    private static final Map<String, Object> SIFT = Map.of(
            "name",
            "sift",
            "reviews",
            500,
            "clock",
            Map.of("first-price", 0.2, "last-price", 0.4, "rounds", 3, "round-length", 2, "opt-outs", 2),
            "terms",
            List.of(
                    Map.of("by-round", 2, "price", 0.1),
                    Map.of("gift", 1, "price", 0.35, "rebate", 0.4, "take-back", 989)));
    private static final Context WITH_LOG =
            new Context(Money.MODEL, 3, (entry, money) -> new int[] {100_000, 100_000, 400_000, 500_001});

    @TestFactory
    Stream<DynamicTest> everyPrincipalKeepsTheContract() {
        Map<String, Map<String, Object>> required = Map.of(
                "menu",
                CHEAP,
                "mixture",
                Map.of("menus", List.of(CHEAP, DEAR)),
                "sift",
                SIFT,
                "read-then-price",
                ReadThenPriceTest.EVERY_KEY,
                "guard-limits",
                GuardLimitsTest.EVERY_STAGE,
                "schedule",
                Map.of("stages", List.of(with(CHEAP, "periods", 3), DEAR)));
        return Principals.CATALOG.names().stream().flatMap(name -> {
            PrincipalFactory factory = factory(with(required.getOrDefault(name, Map.of()), "name", name));
            PrincipalContract contract = new PrincipalContract() {
                @Override
                protected PrincipalFactory principal() {
                    return factory;
                }
            };
            return Stream.concat(
                    contract.keepsTheContractOfEachSpiThatItImplements(),
                    Arrays.stream(PrincipalContract.class.getMethods())
                            .filter(method -> method.isAnnotationPresent(Test.class))
                            .map(method -> DynamicTest.dynamicTest(
                                    name + " " + method.getName(), () -> method.invoke(contract))));
        });
    }

    @Test
    void aMixtureWeighsItsMenusAndPaysOnlyOnAWinWhereAsked() {
        Menu menu = firstMenu(Map.of("name", "mixture", "menus", List.of(CHEAP, DEAR), "weights", List.of(3, 1)));
        assertThat(menu.lottery(1).meanPayoff(400_000)).isCloseTo(0.75 * 300_000 + 0.25 * 100_000, within(1e-6));
        assertThat(menu.lottery(2).meanPayoff(400_000)).isCloseTo(0.75 * 0 + 0.25 * 100_000, within(1e-6));
    }

    @Test
    void aResampledLogKeepsRowsThatNoBidWins() {
        Menu second = firstMenu(Map.of("name", "log"));
        assertThat(second.lottery(1).meanPayoff(300_000)).isCloseTo(2 * 200_000 / 4.0, within(1e-6));
        assertThat(second.lottery(2).meanPayoff(300_000)).isCloseTo((2 * 200_000 - 100_000) / 4.0, within(1e-6));
        Menu first = firstMenu(Map.of("name", "log", "auction", "first-price", "bids", List.of(0, 0.1, 0.4)));
        assertThat(first.lottery(2).meanPayoff(300_000)).isCloseTo(3 * -100_000 / 4.0, within(1e-6));
    }

    @Test
    void myersonUndercutsTheOptimalPriceButNeverPays() {
        assertThat(prices("myerson", Baseline.NONE, 1)).containsExactly(190_000);
        assertThat(prices(Map.of("name", "myerson", "discount", 0.3), Baseline.NONE, 1))
                .containsExactly(0);
    }

    @Test
    void baitSpringsAfterTwoPlaysRunningAndStaysSprung() {
        assertThat(prices("bait", Baseline.NONE, 1, 0, 1, 1, 0, 0)).containsExactly(0, 0, 0, 0, 500_000, 500_000);
    }

    @Test
    void creepDerivesItsPricesFromTheBaselineAndIgnoresPlaysDuringIt() {
        assertThat(prices("creep", new Baseline(2, 7433.9), 1, 1, 1, 1, 1))
                .containsExactly(197_433, 197_433, 190_000, 190_000, 204_866);
        assertThat(prices("creep", new Baseline(1, 400_000), 0, 1, 1, 1))
                .containsExactly(500_000, 190_000, 190_000, 500_000);
    }

    @Test
    void probeConcludesTheHighTypeIfHalfBought() {
        Map<String, Object> probe = Map.of("name", "probe", "probe-length", 2);
        assertThat(prices(probe, Baseline.NONE, 0, 1, 0)).containsExactly(300_000, 300_000, 378_947);
        assertThat(prices(probe, Baseline.NONE, 0, 2, 0)).containsExactly(300_000, 300_000, 189_474);
    }

    @Test
    void probeWarnsOnlyWhenItsProbesDoNotFit() {
        assertThat(factory("probe").warning(briefing(1_000_000, Baseline.NONE)).orElseThrow())
                .contains("do not fit");
        assertThat(factory("probe").warning(briefing(10_000_000, Baseline.NONE)))
                .isEmpty();
    }

    @Test
    void probeOfASingleTypeExtractsAtOnce() {
        Principal principal =
                factory("probe").create(new Briefing(new Game(3, 10), Market.uniform(400_000), "any", Baseline.NONE));
        assertThat(principal.mechanism(1).outcome(1, 1, 0)).isEqualTo(Outcome.of(true, 378_947));
    }

    @Test
    void ucbProbeCountsSellingActionsUpToTheFirstOther() {
        assertThat(prices("ucb-probe", Baseline.NONE, 1, 2, 0, 1, 0, 2, 1))
                .containsExactly(100_000, 100_000, 100_000, 0, 0, 0, 189_474);
        assertThat(prices("ucb-probe", Baseline.NONE, 1, 2, 0, 1, 2, 1, 1))
                .last()
                .isEqualTo(378_947);
    }

    @Test
    void siftStopsItsClockAtTheEndOfTheRoundWithEnoughOptOuts() {
        assertThat(prices(SIFT, Baseline.NONE, 0, 1, 0, 1, 1, 0, 1))
                .containsExactly(200_000, 200_000, 300_000, 300_000, 100_000, 100_000, 100_000);
    }

    /** An opt-out earns a rebate of 0.4 × 0.5. Reviews are two periods apart, so the next two prices fall by 0.1. */
    @Test
    void siftGivesItsGiftThenRebatesOptOutsThenTakesBack() {
        assertThat(prices(SIFT, Baseline.NONE, 1, 1, 1, 1, 1, 0, 0, 0, 1, 1, 1, 1)
                        .subList(5, 12))
                .containsExactly(400_000, 0, 350_000, 350_000, 250_000, 250_000, 500_000);
    }

    @Test
    void steerAndSiftRefuseWhatTheyCannotPlay() {
        Map<String, Object> steer = Map.of(
                "name",
                "steer",
                "allocation",
                List.of(0, 1, 1),
                "payment",
                List.of(0, 0.1, 0.2),
                "plans",
                List.of("lr", "rl"));
        assertThatThrownBy(() -> factory(with(steer, "plans", List.of("lx", "rl"))))
                .hasMessageContaining("plans[0]: needs one of the letters");
        assertThatThrownBy(() -> firstMenu(with(steer, "plans", List.of("lr"))))
                .hasMessageContaining("a word for each of the 2 types");
        assertThatThrownBy(() -> factory(with(steer, "payment", List.of(0.1, 0.1, 0.2))))
                .hasMessageContaining("action 0 opts out");
        assertThatThrownBy(() -> factory(with(SIFT, "terms", List.of(Map.of("price", 0.1), Map.of("price", 0.2)))))
                .hasMessageContaining("'by-round' is missing");
    }

    /** Returns action 1's price in each period, in micros, when the learner plays these actions in order. */
    private static List<Integer> prices(Object entry, Baseline baseline, int... plays) {
        Principal principal = factory(entry).create(briefing(1000, baseline));
        List<Integer> prices = new ArrayList<>();
        for (int period = 1; period <= plays.length; period++) {
            prices.add(Outcome.paid(principal.mechanism(period).outcome(1, period, 0)));
            principal.observe(period, plays[period - 1]);
        }
        return prices;
    }

    private static Menu firstMenu(Object entry) {
        return (Menu) factory(entry).create(briefing(1000, Baseline.NONE)).mechanism(1);
    }

    private static PrincipalFactory factory(Object entry) {
        return Principals.CATALOG.configure(entry, WITH_LOG).factory();
    }

    private static Briefing briefing(long horizon, Baseline baseline) {
        return new Briefing(new Game(3, horizon), MARKET, "any", baseline);
    }

    private static Map<String, Object> with(Map<String, Object> map, String key, Object value) {
        Map<String, Object> copy = new HashMap<>(map);
        copy.put(key, value);
        return copy;
    }
}
