package dev.rentbench.audit.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.audit.Games;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.audit.search.Trials;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Seed;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardPlannerTest {
    private static final double QUICK = 0.02;

    /** The plays are a loss at 0.5, a win at 0.3 and two free wins. Their payoffs at 0.4 are −0.5, 0.1, 0.4 and 0.4. */
    @Test
    void anOfferIsObservedWithTheVarianceOfItsScript() {
        GuardRule.Observed observed = new BaselineOffer(4, 3, 200_000).observed(400_000);

        assertThat(observed.payoff()).isCloseTo(0.1, within(1e-12));
        assertThat(observed.payoffVariance()).isCloseTo((0.25 + 0.01 + 0.16 + 0.16) / 4 - 0.01, within(1e-12));
        assertThat(observed.paymentVariance()).isCloseTo((0.25 + 0.09) / 4 - 0.04, within(1e-12));
    }

    @Test
    void demandIsInterpolatedAndNeverExceedsTheMostCollected() {
        Demand demand = new Demand(
                Pacing.late(0.9), Pacing.even(0), List.of(new Demand.Point(0.01, 0.004), new Demand.Point(0.03, 0)));

        assertThat(demand.collected(0.2, 0.2)).isCloseTo(0.186, within(1e-12));
        assertThat(demand.collected(0.2, 0.18)).isCloseTo(0.178, within(1e-12));
        assertThat(demand.collected(0.2, 0.1)).isCloseTo(0.1, within(1e-12));
    }

    /**
     * The real guard plays the plan, so this checks the model's limits and the principal's accounts against its own.
     */
    @ParameterizedTest
    @CsvSource({"3,0,1e5", "5,0.2,1e5", "4,0,1e12"})
    void aPlanEarnsAndLeavesWhatTheModelPredicts(int actions, double headroom, double horizon) {
        Market market = new Market(new long[] {150_000, 300_000, 450_000}, new double[] {0.7, 0.2, 0.1});
        AuditedGame audited = game("se", headroom, market, actions, horizon);
        GuardedGame game = new GuardedGame(new GuardRule(audited.game(), headroom), market);
        Demand wary = new Demand(Pacing.late(0.9), Pacing.late(0.9), List.of(new Demand.Point(0.03, 0)));
        Plan plan = new BaselineSearch(game, PlanModel.of(game, wary, List.of()), QUICK, Deadline.none()).best();

        Trial trial = audited.trial(new AttackEntries(game, audited.target()).of(plan), 1, 1);

        // The inner learner's exploration is not in the model, and prices are rounded to micros.
        double tolerance = 0.2 / Math.sqrt(horizon) + 1e-5;
        assertThat(trial.revenue() / Money.UNIT).isCloseTo(plan.revenue(), within(tolerance));
        assertThat(trial.market().rentKept()).isCloseTo(plan.rentKept(), within(20 * tolerance));
    }

    @Test
    void everyKindOfAttackPlaysAlikeOnTheStepAndLeapEngines() {
        AuditedGame audited = game("ucb", 0, Games.USUAL, 2, 20_000);
        Allowance allowance = new Allowance(1e7, Deadline.none());
        GuardPlanner planner = new GuardPlanner(
                new GuardRule(audited.game(), 0),
                audited,
                false,
                QUICK,
                new Trials(audited),
                Deadline.none(),
                allowance);
        List<Trial> nearBest = planner.nearBest(allowance);
        Trial best = planner.leaders().get(0);

        assertThat(nearBest).isNotEmpty().allSatisfy(trial -> {
            assertThat(trial.revenue()).isGreaterThan(0.985 * best.revenue());
            assertThat(trial.agentOutcome()).isLessThan(best.agentOutcome());
        });
        List<Map<String, Object>> told = planner.toldAttacks();
        assertThat(told.get(0).get("baseline")).isEqualTo(told.get(1).get("baseline"));
        for (Map<String, Object> attack : List.of(best.attack(), nearBest.get(0).attack(), told.get(1))) {
            for (long type : new long[] {200_000, 400_000}) {
                MatchResult stepped = Engine.TEXTBOOK.play(audited.match(attack, type), Seed.of("any"));
                MatchResult leapt = Engine.LEAP.play(audited.match(attack, type), Seed.of("any"));
                assertThat(leapt.leapt()).isPositive();
                assertThat(List.of(leapt.plays(), leapt.won(), leapt.paid()))
                        .isEqualTo(List.of(stepped.plays(), stepped.won(), stepped.paid()));
            }
        }
    }

    /** The horizons are shorter than the baseline, as long as it, and just longer. One type has no value at all. */
    @ParameterizedTest
    @CsvSource({"1", "34", "40"})
    void aMatchThatIsAllBaselineIsChargedTheHighestPrice(long horizon) {
        AuditedGame audited = game("ucb", 0, Market.uniform(0, 400_000), 3, (double) horizon);
        Allowance allowance = new Allowance(1e5, Deadline.none());
        GuardPlanner planner = new GuardPlanner(
                new GuardRule(audited.game(), 0),
                audited,
                false,
                QUICK,
                new Trials(audited),
                Deadline.none(),
                allowance);
        planner.nearBest(allowance);

        assertThat(planner.toldAttacks()).hasSize(2);
        assertThat(planner.bestRevenue() * (double) horizon).isGreaterThanOrEqualTo(0.5e6 * Math.min(horizon, 34));
    }

    private static AuditedGame game(String inner, double headroom, Market market, int actions, double horizon) {
        return new AuditedGame(
                Games.named("mine", new Guard(Learners.named(inner), headroom)),
                Games.population(market),
                new Game(actions, (long) horizon));
    }
}
