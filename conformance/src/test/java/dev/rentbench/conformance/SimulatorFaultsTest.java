package dev.rentbench.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Observer;
import dev.rentbench.core.engine.Seed;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks for bugs that other bandit simulators have had, such as underflow, overflow and biased tie-breaking. */
class SimulatorFaultsTest {
    private static final Seed SEED = Seed.of("faults");

    static List<String> leapers() {
        return RandomMatches.LEAPERS;
    }

    @Test
    void exp3StaysUnderItsRegretBoundLongAfterNaiveWeightsUnderflow() {
        long horizon = 10_000_000;
        Match match = Matches.of(
                "exp3",
                "{name: menu, allocation: [0, 0.3, 0.6, 0.9], payment: [0, 0.05, 0.12, 0.32]}",
                4,
                horizon,
                400_000);
        List<Seed> seeds =
                IntStream.range(0, 8).mapToObj(i -> Seed.of("exp3 " + i)).toList();
        double regret = Engine.AUTO.play(match, seeds, Observer.NONE).stream()
                .mapToDouble(MatchResult::regret)
                .average()
                .orElseThrow();
        assertThat(regret / Money.UNIT).isBetween(0.0, 2 * Math.sqrt(horizon * 4 * Math.log(4)));
    }

    @Test
    void thePrintedExp3HasLinearRegretAfterAPriceCutAndTheStandardOneDoesNot() {
        String cut = "{name: schedule, stages: [{periods: 1e5, allocation: [0, 1], payment: [0, 0.45]},"
                + " {allocation: [0, 1], payment: [0, 0.1]}]}";
        assertThat(Engine.STEP
                                .play(Matches.of("exp3-printed", cut, 2, 1_000_000, 400_000), SEED)
                                .regret()
                        / 1e12)
                .isCloseTo(0.265, within(0.005));
        assertThat(Engine.STEP
                                .play(Matches.of("exp3", cut, 2, 1_000_000, 400_000), SEED)
                                .regret()
                        / 1e12)
                .isLessThan(0.01);
    }

    @ParameterizedTest
    @MethodSource("leapers")
    void countsAndMoneyAreExactAtTheLongestHorizon(String learner) {
        Match match = Matches.of(
                learner, "{name: menu, allocation: [0, 0, 1], payment: [0, 0.5, 0.4]}", 3, Game.MAX_HORIZON, 499_999);
        MatchResult result = Engine.LEAP.play(match, SEED);
        List<Long> plays = result.plays();
        assertThat(result.periods()).isEqualTo(Game.MAX_HORIZON);
        assertThat(plays.get(2)).isGreaterThan(9_990_000_000_000L).isEqualTo(result.won());
        assertThat(result.paid()).isEqualTo(500_000 * plays.get(1) + 400_000 * plays.get(2));
        assertThat(result.regret()).isEqualTo((double) (99_999 * plays.get(0) + 599_999 * plays.get(1)));
    }

    @Test
    @Tag("thorough")
    void steppingCountsPastTheRangeOfAnInt() {
        Match match =
                Matches.of("ucb", "{name: menu, allocation: [0, 1], payment: [0, 0.1]}", 2, 2_200_000_000L, 400_000);
        MatchResult stepped = Engine.STEP.play(match, SEED);
        assertThat(stepped.plays().get(1)).isGreaterThan(Integer.MAX_VALUE);
        assertThat(stepped).isEqualTo(EveryBlock.played(Engine.LEAP.play(match, SEED)));
    }

    @Test
    void ucbTakesTiedActionsInTurnWhereDoublesCannotTellTheirIndicesApart() {
        Match match = Matches.of(
                "ucb",
                "{name: menu, allocation: [0, 1, 1, 1], payment: [0, 0.1, 0.1, 0.1]}",
                4,
                Game.MAX_HORIZON,
                400_000);
        List<Long> plays = Engine.LEAP.play(match, SEED).plays();
        long shared = Game.MAX_HORIZON - plays.get(0);
        assertThat(plays.subList(1, 4)).containsExactly((shared + 2) / 3, (shared + 1) / 3, shared / 3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{name: split, base: 0.19, dear: 0.19}",
                "{name: split, base: 0.19, dear: 0.1901}",
                "{name: split, base: 0.1, dear: 0.2, slack: 0.04}",
                "{name: split, base: 0.1, dear: 0.2, slack: 0.05}"
            })
    void ucbLeapsWhileAPrincipalWaitsForARepeatThatATiedSellerPrevents(String principal) {
        assertThat(Engine.LEAP
                        .play(Matches.of("ucb", principal, 3, 1_000_000_000_000L, 400_000), SEED)
                        .leapt())
                .isGreaterThan(999_900_000_000L);
        Match shorter = Matches.of("ucb", principal, 3, 3_000_000, 400_000);
        assertThat(EveryBlock.leap(shorter, SEED)).isEqualTo(Engine.TEXTBOOK.play(shorter, SEED));
    }

    @ParameterizedTest
    @MethodSource("leapers")
    void relabellingActionsRelabelsThePlays(String learner) {
        List<Long> first = Engine.AUTO
                .play(
                        Matches.of(
                                learner,
                                "{name: menu, allocation: [0, 1, 1, 1], payment: [0, 0.1, 0.17, 0.3]}",
                                4,
                                100_000_000,
                                400_000),
                        SEED)
                .plays();
        List<Long> last = Engine.AUTO
                .play(
                        Matches.of(
                                learner,
                                "{name: menu, allocation: [0, 1, 1, 1], payment: [0, 0.3, 0.17, 0.1]}",
                                4,
                                100_000_000,
                                400_000),
                        SEED)
                .plays();
        assertThat(last)
                .containsExactly(first.get(0), first.get(3), first.get(2), first.get(1))
                .allMatch(plays -> plays > 0);
    }
}
