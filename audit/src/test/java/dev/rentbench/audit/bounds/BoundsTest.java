package dev.rentbench.audit.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.audit.Games;
import dev.rentbench.audit.RandomMarkets;
import dev.rentbench.audit.planner.Planner;
import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.audit.search.Trials;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.spi.Rules;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundsTest {
    private static Optional<Bounds> bounds(AuditedGame audited) {
        return RuledGame.declared(audited.learner(), audited.game(), audited.market())
                .flatMap(ruled -> Bounds.of(ruled, Deadline.none()));
    }

    @Test
    void coverTheLearnersThatDeclareATriggerAndNotTheNaiveOne() {
        assertThat(Learners.CATALOG.names().stream()
                        .filter(name ->
                                bounds(Games.game(name, Games.USUAL, 2, 1000)).isPresent()))
                .containsExactlyInAnyOrderElementsOf(Games.TRIGGERED);
        assertThat(RuledGame.declared(Learners.naiveModification(), new Game(2, 1000), Games.USUAL))
                .isEmpty();
    }

    /**
     * At T = 1e6, UE-T's baseline has 23,996 plays of each action. The action that the types commit to costs Rev*
     * there, and the other selling action 1/2. Later plays pay Rev* plus both parts of the trigger's radius, and one
     * more payment of 1/2 may fire the trigger.
     */
    @Test
    void theCeilingOfALearnerThatCommitsIsAsDerivedByHand() {
        double radius = Math.sqrt(2 * Math.log(1e6));
        double later = 1e6 - 3 * 23_996;
        double total =
                23_996 * (0.2 + 0.5) + later * (0.2 + radius / Math.sqrt(23_996) + radius / Math.sqrt(later)) + 0.5;

        assertThat(bounds(Games.game("ue-t", Games.USUAL, 3, 1_000_000))
                        .orElseThrow()
                        .ceiling())
                .isCloseTo(total, within(1.0));
    }

    /** UE-T's baseline outlasts this match. It opts out in 4,761 of the periods, and can pay 1/2 in the others. */
    @Test
    void theCeilingLeavesOutActionZeroIfTheBaselineNeverEnds() {
        assertThat(bounds(Games.game("ue-t", Games.USUAL, 21, 100_000))
                        .orElseThrow()
                        .ceiling())
                .isCloseTo(500_000 * (1 - 0.04761), within(1.0));
    }

    /**
     * Selling to the low type with probability x earns 0.16 + 0.04x, and leaves the high type 0.2x. Cutting the high
     * type off costs the principal more: 0.08 for all of its rent. So a principal that earns 0.19 must leave 75%.
     */
    @Test
    void withHardlyAnyRadiusTheFloorIsThatOfTheStaticProblem() {
        Rules.Radius none = new Rules.Radius(0, 0);
        Rules rules = new Rules(1, true, Optional.empty(), Optional.of(new Rules.Trigger(none, none)));
        Bounds bounds = Bounds.of(
                        new RuledGame(new Game(3, Game.MAX_HORIZON), Games.USUAL, List.of(rules, rules)),
                        Deadline.none())
                .orElseThrow();

        assertThat(bounds.ceiling()).isCloseTo(200_000, within(1.0));
        assertThat(bounds.rentFloor(190_000)).isCloseTo(0.75, within(1e-4));
        assertThat(bounds.rentFloor(160_000)).isCloseTo(0, within(1e-4));
    }

    /** If the high type is rare, cutting it off costs the principal 0.02, and selling less to the low type 0.08. */
    @Test
    void theFloorAllowsForFiringTheTriggerOnARareType() {
        Rules.Radius none = new Rules.Radius(0, 0);
        Rules rules = new Rules(1, true, Optional.empty(), Optional.of(new Rules.Trigger(none, none)));
        Market rareHigh = new Market(new long[] {200_000, 400_000}, new double[] {0.9, 0.1});

        assertThat(Bounds.of(
                                new RuledGame(new Game(3, Game.MAX_HORIZON), rareHigh, List.of(rules, rules)),
                                Deadline.none())
                        .orElseThrow()
                        .rentFloor(190_000))
                .isCloseTo(0.5, within(1e-4));
    }

    @Property(seed = "3", tries = 2)
    void noPrincipalBeatsTheBoundsInAFewGames(@ForAll long seed) {
        noPrincipalBeatsTheBounds(seed);
    }

    @Tag("thorough")
    @Property(seed = "2", tries = 15)
    void noPrincipalBeatsTheBounds(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String learner = Games.TRIGGERED.get(random.nextInt(3));
        AuditedGame audited = Games.game(learner, RandomMarkets.of(random, 3), random.nextInt(2, 12), (long)
                Math.pow(10, random.nextDouble(1, 12)));
        Bounds bounds = bounds(audited).orElseThrow();
        Trials trials = new Trials(audited);
        Allowance allowance = new Allowance(2e7, Deadline.none());
        plan(audited, trials, 0.02, allowance);
        for (int i = 0; i < 20; i++) {
            trials.play(Games.anySteer(random, audited), allowance);
        }
        trials.play(Map.of("name", "bait"), allowance);

        double best = trials.bestRevenue();
        assertThat(best).isLessThanOrEqualTo(bounds.ceiling());
        assertThat(trials.least(trial -> trial.market().leastUtility(), 0)
                        .orElseThrow()
                        .market()
                        .leastUtility())
                .isGreaterThanOrEqualTo(bounds.leastUtility());
        Trial harsh = trials.least(Trial::agentOutcome, random.nextBoolean() ? best : 0.97 * best)
                .orElseThrow();
        if (!Double.isNaN(harsh.market().rentKept())) {
            assertThat(harsh.market().rentKept())
                    .as("%s", harsh)
                    .isGreaterThanOrEqualTo(bounds.rentFloor(harsh.revenue()));
        }
    }

    /** The planned attack is the independent evidence here: the true worst case lies between it and the ceiling. */
    @org.junit.jupiter.api.Tag("thorough")
    @ParameterizedTest
    @CsvSource({"ue-t,11,1e6,0.00001", "ue-se-t,5,1e10,0.002", "ue-se-t-tight,6,1e6,0.007", "ue-se-t-tight,21,1e8,0.002"
    })
    void theCeilingIsCloseToThePlannedAttackWithManyActions(String learner, int actions, double horizon, double gap) {
        AuditedGame audited = Games.game(learner, Games.USUAL, actions, (long) horizon);
        Trial planned = plan(audited, new Trials(audited), 0.2, new Allowance(1e6, Deadline.none()));
        Bounds bounds = bounds(audited).orElseThrow();

        assertThat(bounds.ceiling()).isBetween(planned.revenue(), planned.revenue() + gap * Money.UNIT);
        assertThat(bounds.rentFloor(planned.revenue()))
                .isLessThanOrEqualTo(planned.market().rentKept());
    }

    /**
     * With one selling action, the search over the whole menu finds the true worst case almost exactly. The search over
     * payoffs shares no bound with it, and must agree.
     */
    @org.junit.jupiter.api.Tag("thorough")
    @ParameterizedTest
    @CsvSource({"ue-se-t,1e12", "ue-se-t-tight,1e7", "ue-se-t-tight,1e12"})
    void theTwoSearchesAgreeWithOneSellingAction(String learner, double horizon) {
        RuledGame ruled = Games.rules(Games.game(learner, Games.USUAL, 2, (long) horizon));

        assertThat(new PayoffSearch(ruled, Proof.NO_TYPE, 0).greatest(0.5, Deadline.none()))
                .isCloseTo(new WholeMenuSearch(ruled, Proof.NO_TYPE, 0).greatest(0.5, Deadline.none()), within(2e-4));
    }

    @Tag("thorough")
    @Property(seed = "9", tries = 6)
    void noTunedPlanBeatsEitherSearchWithFewActions(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        AuditedGame audited = Games.game(
                Games.TRIGGERED.get(random.nextInt(1, 3)), RandomMarkets.of(random, 3), random.nextInt(2, 5), (long)
                        Math.pow(10, random.nextDouble(5, 12)));
        Trial planned = plan(audited, new Trials(audited), 0.02, new Allowance(3e6, Deadline.none()));

        assertThat(BranchAndBoundProof.of(Games.rules(audited), Deadline.none()))
                .hasSize(2)
                .allSatisfy(proof -> assertThat(proof.ceiling() + 1e-9).isGreaterThan(planned.revenue() / Money.UNIT));
    }

    private static Trial plan(AuditedGame audited, Trials trials, double effort, Allowance allowance) {
        Planner.Opponent opponent = new Planner.Opponent(Games.rules(audited), audited.target(), Optional.empty());
        return new Planner(opponent, trials, effort, Deadline.none()).best(allowance);
    }

    @Property(seed = "4", tries = 30)
    void noPlanBeatsTheBoundOfItsOwnMenuInAFewGames(@ForAll long seed) {
        noPlanBeatsTheBoundOfItsOwnMenu(seed);
    }

    /** Branch and bound is sound only if no plan for a menu beats the bound on a tiny box around that menu. */
    @Tag("thorough")
    @Property(seed = "4", tries = 150)
    void noPlanBeatsTheBoundOfItsOwnMenu(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        AuditedGame audited = Games.game(
                Games.TRIGGERED.get(random.nextInt(1, 3)), RandomMarkets.of(random, 3), random.nextInt(2, 5), (long)
                        Math.pow(10, random.nextDouble(4, 10)));
        RuledGame ruled = Games.rules(audited);
        Map<String, Object> attack = Games.anySteer(random, audited);
        Box box = MenuBox.everyMenu(audited.game().actions()).box();
        for (int side = 0; side < box.sides(); side++) {
            int action = side / 2 + 1;
            double value = ((Number) ((List<?>) attack.get(side % 2 == 0 ? "allocation" : "payment")).get(action))
                    .doubleValue();
            double offered =
                    side % 2 == 0 ? (double) Math.round(value * ruled.baselinePlays()) / ruled.baselinePlays() : value;
            while (box.width(side) > 1e-7) {
                box = box.half(side, offered > box.least(side) + box.width(side) / 2);
            }
        }
        for (int rank = 0; rank < audited.market().size(); rank++) {
            long type = audited.market().type(rank);
            MatchResult result = audited.play(attack, type, 1, 1).get(0);
            double weight = random.nextBoolean() ? 0 : random.nextDouble();
            assertThat((audited.market().probability(rank) * result.revenue() - weight * result.utility(type))
                            / Money.UNIT)
                    .as("%s in %s", attack, audited.game())
                    .isLessThanOrEqualTo(new DropOrderBound(ruled, rank, weight).over(new MenuBox(box)) + 1e-12);
        }
    }
}
