package dev.rentbench.principals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongToIntFunction;
import org.junit.jupiter.api.Test;

/** Unless a test says otherwise, both allowances are 10 times the highest price of 0.5, which is 5. */
class GuardLimitsTest {
    private static final Map<String, Object> LOW = Map.of("value", 0.2, "cap", 0.1, "floor", 0, "allocation", 1);
    private static final Map<String, Object> HIGH = Map.of("value", 0.4, "cap", 0.2, "floor", 0.1);
    private static final Map<String, Object> PROBE = Map.of("price", 0.3, "periods", 20, "opt-outs", 5);
    private static final Map<String, Object> BASELINE =
            Map.of("plays", 4, "wins", List.of(0, 3, 4), "payment", List.of(0, 0.2, 0.25));

    /** An entry that passes through every stage of the principal, for the tests that all principals share. */
    static final Map<String, Object> EVERY_STAGE = with(
            attack(
                    with(with(with(LOW, "kept", 1), "probe", PROBE), "catch-up", 3),
                    with(with(with(HIGH, "kept", 1), "price", 0.2), "take-back", 30),
                    with(with(HIGH, "spend", 0.12), "gift", 40)),
            "baseline",
            BASELINE);

    @Test
    void theBaselinePutsLossesFirstAndChargesTheHighestPriceUntilEachTotalIsPaid() {
        List<Integer> outcomes = outcomes(with(attack(HIGH), "baseline", BASELINE), 100, t -> 2 - (int) (t % 2));

        // Action 1 has 4 × 0.2 = 0.5 + 0.3 to pay, and action 2 has 4 × 0.25 = 0.5 + 0.5.
        assertThat(outcomes.subList(0, 8))
                .containsExactly(
                        Outcome.of(false, 500_000),
                        Outcome.of(true, 500_000),
                        Outcome.of(true, 300_000),
                        Outcome.of(true, 500_000),
                        Outcome.of(true, 0),
                        Outcome.of(true, 0),
                        Outcome.of(true, 0),
                        Outcome.of(true, 0));
    }

    /**
     * The spend account allows 0.2 × 1000 + 5, of which one highest price is held back. At that spend the utility
     * account demands 0.1 × 1000 − 5, and again 0.5 is added. So the wins must be worth 204.5 + 95.5, and there are
     * 750.
     */
    @Test
    void aLearnerThatAlwaysBuysEndsAtBothLimits() {
        List<Integer> outcomes = outcomes(attack(with(HIGH, "gift", 100)), 1000, t -> 1);

        assertThat(outcomes.subList(0, 100)).containsOnly(Outcome.of(true, 0));
        assertThat(paid(outcomes)).isCloseTo(204.5, within(0.01));
        assertThat(won(outcomes)).isBetween(750, 751);
    }

    @Test
    void laterPricesMakeUpForOptOuts() {
        List<Integer> outcomes = outcomes(attack(HIGH), 1000, t -> t > 300 && t <= 400 ? 0 : 1);

        assertThat(paid(outcomes)).isCloseTo(204.5, within(0.01));
        assertThat(won(outcomes)).isBetween(750, 751);
    }

    /** With 100 free wins, 800 at 0.05 and 100 at 0.5, the total of 90 stays below the limit of 104.5. */
    @Test
    void thePriceHoldsUntilTheTakeBack() {
        Map<String, Object> steady = with(with(with(LOW, "gift", 100), "price", 0.05), "take-back", 100);
        List<Integer> outcomes = outcomes(attack(steady), 1000, t -> 1);

        assertThat(outcomes.subList(100, 900)).containsOnly(Outcome.of(true, 50_000));
        assertThat(outcomes.subList(900, 1000)).containsOnly(Outcome.of(true, 500_000));
    }

    /**
     * For a spend of 120 the utility account demands 0.1 × (2 × 115.5 / 0.2 − 1000) − 4.5 = 11, so 131 / 0.4 = 327.5
     * wins are needed. That is below half of the floor, so the guard will restart its inner learner. Without wins it
     * does so once 0.05 a period has used up the allowance of 5, which takes 100 periods.
     */
    @Test
    void givingUpSpendWithholdsWinsAndBringsTheRestartOnBeforeTheGift() {
        List<Integer> outcomes = outcomes(attack(with(with(HIGH, "spend", 0.12), "gift", 50)), 1000, t -> 1);

        int firstWin = outcomes.indexOf(Outcome.of(true, 0));
        assertThat(firstWin).isBetween(101, 115);
        assertThat(outcomes.subList(0, firstWin)).containsOnly(Outcome.NOTHING);
        assertThat(outcomes.subList(firstWin, firstWin + 50)).containsOnly(Outcome.of(true, 0));
        assertThat(paid(outcomes)).isCloseTo(120, within(0.01));
        assertThat(won(outcomes)).isBetween(328, 329);
    }

    /** The low type's limit is 0.1 × 1000 + 4.5, and the high type's is 0.2 × 1000 + 4.5. */
    @Test
    void anActionThatATypeHasDroppedRulesItOut() {
        Map<String, Object> entry = attack(with(LOW, "kept", 1), HIGH);

        assertThat(paid(outcomes(entry, 1000, t -> 1))).isCloseTo(104.5, within(0.01));
        List<Integer> lured = outcomes(entry, 1000, t -> t == 3 ? 2 : 1);
        assertThat(lured.get(2)).isEqualTo(Outcome.of(true, 0));
        assertThat(paid(lured)).isCloseTo(204.5, within(0.01));
    }

    @Test
    void aProbeSellsToTheLowTypeOnlyAfterEnoughOptOuts() {
        Map<String, Object> entry = attack(with(LOW, "probe", PROBE), HIGH);

        assertThat(paid(outcomes(entry, 1000, t -> t > 15 && t <= 20 ? 0 : 1))).isCloseTo(104.5, within(0.01));
        List<Integer> passed = outcomes(entry, 1000, t -> t > 16 && t <= 21 ? 0 : 1);
        assertThat(passed.subList(0, 16)).containsOnly(Outcome.of(true, 300_000));
        assertThat(paid(passed)).isCloseTo(204.5, within(0.01));
    }

    /** The inequalities are those of the guard's rule, in its own form. */
    @Test
    void noAccountIsEverOverdrawnWhateverTheLearnerPlays() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 100; trial++) {
            double cap = random.nextInt(1, 40) / 100.0;
            double floor = random.nextInt(3) * random.nextInt(15) / 100.0;
            double optOutChance = random.nextInt(3) * random.nextDouble(0.4);
            Map<String, Object> type = new HashMap<>(Map.of("value", 0.4, "cap", cap, "floor", floor));
            type.put("gift", random.nextInt(2) * random.nextInt(500));
            type.put("catch-up", random.nextInt(1, 6));
            type.put("spend", random.nextInt(10, 51) / 100.0);
            double spend = 0;
            double utility = 0;
            int periods = 0;
            double leastBalance = 0;
            for (int outcome : outcomes(attack(type), 600, t -> random.nextDouble() < optOutChance ? 0 : 1)) {
                periods++;
                spend += Outcome.paid(outcome) / 1e6;
                utility += (double) Outcome.payoff(outcome, 400_000) / 1e6;
                double utilityAccount =
                        floor == 0 ? utility + 5 : periods / 2.0 - (spend - 5) / cap + (utility + 5) / (2 * floor);
                leastBalance = Math.min(leastBalance, Math.min(cap * periods + 5 - spend, utilityAccount));
            }
            assertThat(leastBalance).as("%s", type).isZero();
        }
    }

    @Test
    void theLongestMatchTakesFewMenusAndStillEndsAtTheLimit() {
        long horizon = Game.MAX_HORIZON;
        SteadyPrincipal principal = create(attack(with(HIGH, "gift", horizon / 10)), horizon);
        int menus = 0;
        long paid = 0;
        for (long period = 1; period <= horizon; menus++) {
            long last = Math.min(horizon, principal.steadyUntil(period));
            paid += (last - period + 1)
                    * Outcome.paid(principal.mechanism(period).outcome(1, period, 0));
            principal.observeBlock(last, new long[] {0, last - period + 1, 0}, 1);
            period = last + 1;
        }

        assertThat(menus).isLessThan(300);
        assertThat(paid - 200_000 * horizon).isBetween(0L, 5L * Money.UNIT);
    }

    @Test
    void badInputNamesItsCauseAndPlace() {
        assertRefused(attack(with(HIGH, "probe", PROBE)), "types[0].probe: no type follows the last one");
        assertRefused(attack(with(LOW, "probe", with(PROBE, "opt-outs", 21)), HIGH), "types[0].probe.opt-outs");
        assertRefused(attack(LOW, with(HIGH, "kept", List.of(1, 3))), "types[1].kept[1]");
        assertRefused(attack(Map.of("value", 0.4, "floor", 0)), "'cap' is missing");
        assertRefused(attack(with(HIGH, "catch-up", 0.5)), "types[0].catch-up");
        assertRefused(with(attack(HIGH), "allowance", -1), "allowance");
        assertRefused(with(attack(HIGH), "baseline", with(BASELINE, "wins", List.of(0, 5, 4))), "baseline.wins[1]");
        assertRefused(with(attack(HIGH), "baseline", with(BASELINE, "wins", List.of(1, 3, 4))), "action 0 opts out");
    }

    private static void assertRefused(Map<String, Object> entry, String message) {
        assertThatThrownBy(() -> create(entry, 1000))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    /** Returns the outcome of each period, when the learner plays the action that the script gives for that period. */
    private static List<Integer> outcomes(Map<String, Object> entry, long horizon, LongToIntFunction script) {
        SteadyPrincipal principal = create(entry, horizon);
        List<Integer> outcomes = new ArrayList<>();
        for (long period = 1; period <= horizon; period++) {
            int action = script.applyAsInt(period);
            outcomes.add(principal.mechanism(period).outcome(action, period, 0));
            principal.observe(period, action);
        }
        return outcomes;
    }

    private static double paid(List<Integer> outcomes) {
        return (double) outcomes.stream().mapToLong(Outcome::paid).sum() / Money.UNIT;
    }

    private static int won(List<Integer> outcomes) {
        return outcomes.stream().mapToInt(Outcome::won).sum();
    }

    private static SteadyPrincipal create(Map<String, Object> entry, long horizon) {
        Briefing briefing = new Briefing(new Game(3, horizon), Market.uniform(200_000, 400_000), "any", Baseline.NONE);
        return (SteadyPrincipal)
                Principals.CATALOG.configure(entry, Context.of(3)).factory().create(briefing);
    }

    private static Map<String, Object> attack(Object... types) {
        return Map.of("name", "guard-limits", "allowance", 10, "types", List.of(types));
    }

    private static Map<String, Object> with(Map<String, Object> map, String key, Object value) {
        Map<String, Object> copy = new HashMap<>(map);
        copy.put(key, value);
        return copy;
    }
}
