package dev.rentbench.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.algorithms.Bid;
import dev.rentbench.algorithms.Bidder;
import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checks the guard's rule on cases worked out by hand. With T = 1e6 and K = 3, the baseline plays each selling action
 * 2,829 times, and the allowance is 500.
 */
@AddLifecycleHook(FewerTries.class)
class GuardTest {
    private static final Seed SEED = Seed.of("guard");
    private static final long HORIZON = 1_000_000;
    private static final long BASELINE = 2 * 2829;
    private static final GuardRule RULE = new GuardRule(new Game(3, HORIZON), 0);

    /** The menu during the baseline: action 1 always wins for 0.2, and action 2 pays 0.5 and never wins. */
    private static final String OPENING = "{periods: " + BASELINE + ", allocation: [0, 1, 0], payment: [0, 0.2, 0.5]}";

    private static final GuardRule.Observed JUNK = new GuardRule.Observed(-0.5, 0, 0.5, 0);

    /**
     * This guard's inner learner always buys, which is the worst that a plug-in could do to its spending and losses.
     */
    private static final Guard ALWAYS_BUYING = new Guard(
            agent -> new Learner() {
                @Override
                public int act(long period) {
                    return agent.game().actions() - 1;
                }

                @Override
                public void observe(long period, int action, int won, long paid) {}
            },
            0);

    @Test
    void aSurePriceSetsTheCapAndItsPayoffTheFloor() {
        assertThat(RULE.limits(0.4, List.of(new GuardRule.Observed(0.2, 0, 0.2, 0), JUNK)))
                .isEqualTo(new GuardRule.Limits(0.2, 0.2, List.of(0, 1)));
    }

    /**
     * The standard error term is √(0.06/2829) + 1/5658 = 0.004782. So the margin's log-odds are ln(√T · 0.004782), and
     * the margin is 0.008147 + 0.000277.
     */
    @Test
    void noiseLowersTheFloorByABernsteinMargin() {
        GuardRule.Limits limits = RULE.limits(0.4, List.of(new GuardRule.Observed(0.2, 0.06, 0.2, 0.06), JUNK));

        assertThat(limits.floor()).isCloseTo(0.2 - 0.008424, within(2e-6));
        assertThat(limits.cap()).isCloseTo(0.4 - limits.floor(), within(1e-12));
    }

    @Test
    void headroomRaisesTheCapAndLowersTheFloor() {
        GuardRule.Limits limits =
                new GuardRule(RULE.game(), 0.1).limits(0.4, List.of(new GuardRule.Observed(0.3, 0, 0.1, 0), JUNK));

        assertThat(limits.cap()).isCloseTo(0.11, within(1e-12));
        assertThat(limits.floor()).isCloseTo(0.27, within(1e-12));
    }

    @Test
    void withNothingWorthBuyingItQuitsAfterTheBaseline() {
        MatchResult result = Engine.STEP.play(
                Matches.of("guard", "{name: menu, allocation: [0, 1, 1], payment: [0, 0.3, 0.4]}", 3, HORIZON, 200_000),
                SEED);

        assertThat(result.plays()).containsExactly(HORIZON - BASELINE, 2829L, 2829L);
        assertThat(result.triggeredAt()).hasValue(BASELINE);
    }

    /**
     * At a price of 0.3, playing a share f of the periods keeps the guard's value account level if 0.3f/0.2 − 0.1f/0.4
     * = 1/2, so f is 0.4. That account opens with 3,750, which pays for 3,000 more plays. Each play of the worthless
     * action 2 costs the account as much as three plays of action 1.
     */
    @Test
    void whenThePriceRisesByHalfItPlaysTwoPeriodsInFive() {
        String rise = "{name: schedule, stages: [" + OPENING + ", {allocation: [0, 1, 0], payment: [0, 0.3, 0.5]}]}";
        MatchResult result = Engine.LEAP.play(Matches.of("{name: guard, inner: ucb}", rise, 3, HORIZON, 400_000), SEED);

        assertThat(result.plays().get(1) + 3 * result.plays().get(2) - 4 * 2829)
                .isCloseTo((long) (0.4 * (HORIZON - BASELINE)) + 3000, within(100L));
        assertThat(result.triggeredAt()).isEmpty();
    }

    /**
     * The baseline sells at the buyer's value, so the cap is 0.4 and the floor is 0. Unspent cap counts at κ =
     * 0.5/√(0.4 · 2,829) = 0.014864. Each later play loses 0.25, and n of them leave the account level if 0.25n = 500 +
     * κ(500 + 0.4 · 994,342 − 0.25n), so n is 25,301. The match may end during a rest, whose 3,163 periods pay for 75
     * plays. The guard never goes back to action 2.
     */
    @Test
    void withAFloorOfZeroItLosesOnlyASmallShareOfTheCapThatItLeavesUnspent() {
        MatchResult result = alwaysBuying(
                "{periods: " + BASELINE + ", allocation: [0, 1, 0], payment: [0, 0.4, 0.5]},"
                        + " {allocation: [0, 0, 0], payment: [0, 0.25, 0.5]}",
                3,
                HORIZON,
                400_000);

        assertThat(result.plays().get(1) - 2829).isBetween(25_301L - 75, 25_302L);
        assertThat(result.plays().get(2)).isEqualTo(2829);
        assertThat(result.triggeredAt()).isEmpty();
    }

    /** The baseline is free and never wins, so the cap and the floor are 0. The 2,001st loss of 0.25 is too much. */
    @Test
    void withACapOfZeroAnOverdraftIsFinal() {
        MatchResult result = alwaysBuying(
                "{periods: 4000, allocation: [0, 0], payment: [0, 0]}, {allocation: [0, 0], payment: [0, 0.25]}",
                2,
                HORIZON,
                400_000);

        assertThat(result.triggeredAt()).hasValue(4000 + 2001);
    }

    /**
     * The proof of the floor on rent rests on this. Apart from the allowances, no match is better for the principal and
     * worse for the buyer than a mixture of two: paying the cap and getting the floor, and paying (3 − 2√2)θ for
     * nothing. The baseline sells sure wins at one price, so that price is the cap, and the rest of the value is the
     * floor.
     */
    @Property(seed = "2", tries = 150)
    void noMatchIsWorseThanAMixtureOfTheProofsTwoKinds(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long horizon = random.nextLong(2000, 20_000);
        long type = (long) Math.pow(10, random.nextDouble(3.5, 5.69));
        long cap = random.nextBoolean() ? type : random.nextLong(type / 4, type);
        GuardRule rule = ALWAYS_BUYING.rule(new Game(2, horizon));
        long baseline = rule.baselinePeriods();
        String stages = Stream.concat(
                        Stream.of(stage(baseline, 1, cap)),
                        Stream.generate(() -> stage(
                                        random.nextLong(1, horizon),
                                        random.nextBoolean() ? 0 : random.nextInt(11) / 10.0,
                                        random.nextLong(Money.MAX_PRICE)))
                                .limit(3))
                .collect(Collectors.joining(", "));
        MatchResult result = alwaysBuying(stages, 2, horizon, type);

        double later = (double) (horizon - baseline);
        double paid = (double) (result.paid() - baseline * cap);
        double gained = (double) (type * (result.won() - baseline)) - paid;
        double spend = (paid - (rule.allowance() + 0.5) * Money.UNIT) / later;
        double utility = (gained + (rule.utilityAllowance(1) + 0.5) * Money.UNIT) / later;
        double forNothing = (3 - 2 * Math.sqrt(2)) * (double) type;
        double shareOfFirstKind = Math.min(1, (utility + forNothing) / ((double) (type - cap) + forNothing));
        assertThat(shareOfFirstKind).as(stages).isNotNegative();
        assertThat(spend).as(stages).isLessThanOrEqualTo(forNothing + shareOfFirstKind * ((double) cap - forNothing));
    }

    @Test
    void whenItsActionStopsWinningItLooksAtTheOthersAgain() {
        String swap = "{name: schedule, stages: [" + OPENING + ", {allocation: [0, 0, 1], payment: [0, 0, 0.2]}]}";
        MatchResult result = Engine.STEP.play(Matches.of("guard", swap, 3, HORIZON, 400_000), SEED);

        assertThat(result.plays().get(2)).isGreaterThan(980_000);
    }

    @Property(seed = "1", tries = 300)
    void noInnerLearnerSpendsOverTheCapAndAllowance(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, true, 4.5);
        Match drawn = generator.match("guard");
        GuardRule rule = ALWAYS_BUYING.rule(drawn.game());
        RunningMatch match =
                new RunningMatch(new Match(ALWAYS_BUYING, drawn.type(), drawn.principal(), drawn.briefing()), SEED);
        match.play(Engine.STEP, rule.baselinePeriods());
        long inBaseline = match.checkpoint().paid();
        MatchResult result = match.finish(Engine.STEP);

        // The cap is never above the value of a win, so that value bounds the spending per period.
        assertThat((double) (result.paid() - inBaseline))
                .as("%s", generator)
                .isLessThanOrEqualTo(
                        (double) (drawn.type() * result.periods()) + (rule.allowance() + 0.5) * Money.UNIT);
    }

    /**
     * The first menu has the most expensive baseline. On the second, an inner learner that was allowed every action
     * would overdraw the guard's accounts by exploring.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [0, 1, 0]   | [0, 0, 0.5]
            [0, 0.5, 1] | [0, 0, 0.265]
            [0, 0.5, 1] | [0, 0.244, 0.489]
            """)
    void regretOnHardMenusIsOfOrderRootT(String allocation, String payment) {
        for (long horizon : List.of(100_000L, 10_000_000L)) {
            Match match = Matches.of(
                    "{name: guard, inner: ucb}",
                    "{name: menu, allocation: " + allocation + ", payment: " + payment + "}",
                    3,
                    horizon,
                    490_000);
            double regret = IntStream.range(0, 16)
                    .parallel()
                    .mapToDouble(
                            i -> Engine.LEAP.play(match, Seed.of("hard " + i)).regret() / Money.UNIT)
                    .average()
                    .orElseThrow();

            assertThat(regret).isLessThan(4 * Math.sqrt(2.0 * (double) horizon));
        }
    }

    /**
     * One action gains 0.001 per play and nine lose 0.003. The guard keeps them all, and UCB loses more than the basic
     * allowance of √T/2 while it tells them apart.
     */
    @Test
    void exploringManyNearTiesDoesNotEndAnHonestMatch() {
        String menu = "{name: menu, allocation: [0" + ", 0.5".repeat(10) + "], payment: [0, 0.244" + ", 0.248".repeat(9)
                + "]}";
        Match match = Matches.of("{name: guard, inner: ucb}", menu, 11, 100_000_000, 490_000);

        assertThat(IntStream.range(0, 4).parallel().mapToObj(i -> Engine.LEAP.play(match, Seed.of("ties " + i))))
                .allSatisfy(result -> {
                    assertThat(result.triggeredAt()).isEmpty();
                    assertThat(result.regret() / Money.UNIT).isLessThan(4 * Math.sqrt(10 * 1e8));
                });
    }

    @Test
    void aBidderSaysWhyItRestsAndRestsOnAfterARestart() {
        Bidder bidder = Bidder.builder("guard", new Game(2, 10_000), Money.MODEL, new BigDecimal("0.4"))
                .parameters(Map.of("inner", "ue"))
                .seed(1)
                .start();
        Bid bid = bidder.bid();
        while (!bid.sittingOut().orElse("").contains("rests")) {
            assertThat(bid.auction()).isLessThan(10_000);
            bidder.settle(bid.auction(), bid.action() > 0, bid.action() * (bid.auction() <= 400 ? 0.1 : 0.2));
            bid = bidder.bid();
        }

        assertThat(bid.sittingOut().orElseThrow()).contains("33% of its floor");
        assertThat(Bidder.restore(bidder.save()).bid()).isEqualTo(bidder.bid());
    }

    private static MatchResult alwaysBuying(String stages, int actions, long horizon, long type) {
        Match market = Matches.of("guard", "{name: schedule, stages: [" + stages + "]}", actions, horizon, type);
        return Engine.STEP.play(new Match(ALWAYS_BUYING, type, market.principal(), market.briefing()), SEED);
    }

    private static String stage(long periods, double allocation, long micros) {
        return "{periods: " + periods + ", allocation: [0, " + allocation + "], payment: [0, "
                + BigDecimal.valueOf(micros, 6) + "]}";
    }
}
