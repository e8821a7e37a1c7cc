package dev.rentbench.principals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The expected prices are worked out by hand from the manual's description of {@code read-then-price}. */
class ReadThenPriceTest {
    private static final List<Integer> SURE = List.of(0, 1, 1);

    /** Action 0 scores 2 and action 2 scores 1, from the second of three rounds of two periods. */
    private static final Map<String, Object> PROBE = Map.of(
            "allocation",
            SURE,
            "payment",
            List.of(0, 0.2, 0.2),
            "last-payment",
            List.of(0, 0.3, 0.2),
            "rounds",
            3,
            "round-length",
            2,
            "counted-from",
            2,
            "weights",
            List.of(2, 0, 1),
            "threshold",
            3);

    static final Map<String, Object> EVERY_KEY = Map.of(
            "name",
            "read-then-price",
            "opening",
            Map.of("periods", 3, "allocation", SURE, "payment", List.of(0, 0.1, 0.1)),
            "probe",
            PROBE,
            "pricing",
            List.of(
                    Map.of("by-round", 2, "gift", 7, "price", 0.19, "markup", 0.1, "take-back", 20, "withhold", true),
                    Map.of(
                            "price",
                            0.4,
                            "climb",
                            200,
                            "back-off",
                            0.002,
                            "review",
                            9,
                            "streak",
                            8,
                            "surcharge-review",
                            4,
                            "surcharge",
                            0.05)));

    @Test
    void theProbeStopsWhenTheWeightedCountOfAllActionsReachesItsThreshold() {
        Map<String, Object> entry = Map.of(
                "probe",
                PROBE,
                "pricing",
                List.of(
                        Map.of("by-round", 2, "price", 0.01),
                        Map.of("by-round", 3, "price", 0.02),
                        Map.of("price", 0.03)));

        assertThat(prices(entry, 0, 0, 0, 2, 1)).containsExactly(200, 200, 250, 250, 10);
        assertThat(prices(entry, 0, 0, 2, 2, 1, 2, 1)).containsExactly(200, 200, 250, 250, 300, 300, 20);
        assertThat(prices(entry, 0, 0, 1, 2, 1, 2, 1)).containsExactly(200, 200, 250, 250, 300, 300, 30);
    }

    /** The price rises by 0.5 × 2 / 10 = 0.1 at each review, and falls by 0.04 × 0.5 = 0.02 for each opt-out. */
    @Test
    void thePriceClimbsFromTheOpeningPriceAndBacksOff() {
        Map<String, Object> entry = Map.of(
                "opening", Map.of("periods", 1, "allocation", SURE, "payment", List.of(0, 0.1, 0.1)),
                "pricing", Map.of("price", 0.35, "climb", 10, "review", 2, "back-off", 0.04));

        assertThat(prices(entry, 0, 1, 0, 1, 1, 0, 0, 1, 1, 1))
                .containsExactly(100, 200, 200, 280, 280, 350, 350, 310, 310, 350);
    }

    @Test
    void optOutsDuringTheGiftDoNotCountAndTheTakeBackEndsTheMatch() {
        Map<String, Object> pricing = Map.of("gift", 2, "price", 0.3, "back-off", 0.1, "review", 1, "take-back", 996);

        assertThat(prices(Map.of("pricing", pricing), 0, 0, 0, 0, 0, 0)).containsExactly(0, 0, 300, 250, 500, 500);
    }

    @Test
    void aStreakIsSurchargedUntilTheLearnerPlaysAnotherAction() {
        Map<String, Object> pricing = Map.of("price", 0.2, "streak", 2, "surcharge", 0.25);

        assertThat(prices(Map.of("pricing", pricing), 1, 1, 1, 2, 2, 0, 0, 0, 1))
                .containsExactly(200, 200, 450, 450, 200, 450, 200, 200, 200);
    }

    @Test
    void theMarkupAndWithheldWinsApplyToTheRightActionsAndPeriods() {
        SteadyPrincipal principal = create(
                Map.of("pricing", Map.of("gift", 1, "price", 0.2, "markup", 0.1, "take-back", 998, "withhold", true)));

        assertThat(principal.mechanism(1).outcome(2, 1, 0)).isEqualTo(Outcome.of(true, 100_000));
        assertThat(principal.mechanism(2).outcome(2, 2, 0)).isEqualTo(Outcome.of(true, 300_000));
        assertThat(principal.mechanism(3).outcome(1, 3, 0)).isEqualTo(Outcome.of(false, 500_000));
    }

    @Test
    void spikesComeAtEvenIntervals() {
        Map<String, Object> pricing = Map.of("price", 0.2, "spikes", 0.25, "surcharge", 0.1);

        assertThat(prices(Map.of("pricing", pricing), 1, 0, 1, 2, 1, 1, 1, 1))
                .containsExactly(200, 200, 200, 300, 200, 200, 200, 300);
    }

    /**
     * Action 1 wins a quarter of its plays and pays 0.5 in half of them. Plays of action 2 in between change nothing.
     */
    @Test
    void evenOutcomesFollowEachActionsOwnPlays() {
        Map<String, Object> opening = Map.of(
                "periods", 16, "allocation", List.of(0, 0.25, 0.5), "payment", List.of(0, 0.25, 0.1), "spread", true);
        SteadyPrincipal principal = create(Map.of(
                "evenly", true, "opening", opening, "pricing", Map.of("gift", 1, "gift-allocation", 0, "price", 0.2)));
        List<Integer> wins = new ArrayList<>();
        List<Integer> payments = new ArrayList<>();
        for (int period = 1; period <= 16; period++) {
            assertThat(principal.steadyUntil(period)).isEqualTo(period);
            int action = 2 - period % 2;
            if (action == 1) {
                wins.add(Outcome.won(principal.mechanism(period).outcome(1, period, 0)));
                payments.add(Outcome.paid(principal.mechanism(period).outcome(1, period, 0)) / 1000);
            }
            principal.observe(period, action);
        }

        assertThat(wins).containsExactly(0, 1, 0, 0, 0, 1, 0, 0);
        assertThat(payments).containsExactly(500, 0, 500, 0, 500, 0, 500, 0);
        assertThat(principal.mechanism(17).outcome(1, 17, 0)).isEqualTo(Outcome.NOTHING);
        assertThat(principal.mechanism(18).outcome(1, 18, 0)).isEqualTo(Outcome.of(true, 200_000));
    }

    @Test
    void blocksOfPeriodsLeadToTheSamePricesAsSinglePeriods() {
        for (int seed = 0; seed < 40; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            SteadyPrincipal singly = create(EVERY_KEY);
            SteadyPrincipal inBlocks = create(EVERY_KEY);
            int action = 1;
            for (long period = 1; period <= 1000; ) {
                long last = Math.min(inBlocks.steadyUntil(period), period + random.nextInt(12));
                int offered = inBlocks.mechanism(period).outcome(1, period, 0);
                long[] plays = new long[3];
                for (; period <= last; period++) {
                    assertThat(singly.mechanism(period).outcome(1, period, 0)).isEqualTo(offered);
                    action = random.nextInt(8) == 0 ? random.nextInt(3) : action;
                    singly.observe(period, action);
                    plays[action]++;
                }
                inBlocks.observeBlock(last, plays, action);
            }
        }
    }

    @Test
    void severalPricingsNeedAProbe() {
        List<Object> two = List.of(Map.of("by-round", 1, "price", 0.1), Map.of("price", 0.2));

        assertThatThrownBy(() -> create(Map.of("pricing", two)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("only a probe can choose");
    }

    /** Returns action 1's price in each period, in thousandths. */
    private static List<Integer> prices(Map<String, Object> entry, int... plays) {
        SteadyPrincipal principal = create(entry);
        List<Integer> prices = new ArrayList<>();
        for (int period = 1; period <= plays.length; period++) {
            prices.add(Outcome.paid(principal.mechanism(period).outcome(1, period, 0)) / 1000);
            principal.observe(period, plays[period - 1]);
        }
        return prices;
    }

    private static SteadyPrincipal create(Map<String, Object> entry) {
        Map<String, Object> named = new HashMap<>(entry);
        named.put("name", "read-then-price");
        return (SteadyPrincipal) Principals.CATALOG
                .configure(named, Context.of(3))
                .factory()
                .create(new Briefing(new Game(3, 1000), Market.uniform(200_000), "any", Baseline.NONE));
    }
}
