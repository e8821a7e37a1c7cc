package dev.rentbench.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.Money;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.Seed;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks each learner's regret against the bound in the paper that introduced the learner. */
class RegretBoundsTest {
    private static final int K = 3;
    private static final double T = 200_000;

    /** A menu whose three actions have mean rewards of 0.5, 0.6 and 0.7. */
    private static final String NOISY = "{name: menu, allocation: [0, 0.5, 0.75], payment: [0, 0.1, 0.1]}";

    /** Action 1 earns 0.3 and action 2 loses 0.1 for a third of the match, and then they change places. */
    private static final String SWAPPING =
            "{name: schedule, stages: [{periods: 66000, allocation: [0, 1, 1], payment: [0, 0.1, 0.5]},"
                    + " {allocation: [0, 1, 1], payment: [0, 0.5, 0.1]}]}";

    static Stream<Arguments> bounds() {
        // Lai and Robbins's constant for Bernoulli rewards with these means: the sum of gap / kl(mean, 0.7).
        double laiRobbins = (0.2 / 0.08718 + 0.1 / 0.02258) * Math.log(T);
        return Stream.of(
                Arguments.of("swap-regret", SWAPPING, K * Math.sqrt(2 * T * Math.log(K))),
                Arguments.of("swap-regret", NOISY, K * Math.sqrt(2 * T * Math.log(K))),
                Arguments.of("ogd", SWAPPING, 3 * Math.cbrt(K * K * T * T / 2)),
                Arguments.of("ogd", NOISY, 3 * Math.cbrt(K * K * T * T / 2)),
                Arguments.of("tsallis-inf", SWAPPING, 4 * Math.sqrt(K * T) + 1),
                Arguments.of("tsallis-inf", NOISY, (4 * Math.log(T) + 12) * (1 / 0.2 + 1 / 0.1)),
                Arguments.of("thompson", NOISY, 1.5 * laiRobbins),
                Arguments.of("kl-ucb", NOISY, 1.5 * laiRobbins),
                Arguments.of("epsilon-greedy", NOISY, Math.cbrt(T * T * K * Math.log(T))),
                // This bound is relative to the best sequence of actions with one switch, which earns 0.4 · 66,000 more
                // than the best fixed action.
                Arguments.of(
                        "exp3-s",
                        SWAPPING,
                        2 * Math.sqrt((Math.E - 1) * K * T * (2 * Math.log(K * T) + Math.E)) - 0.4 * 66_000));
    }

    @ParameterizedTest
    @MethodSource("bounds")
    void meanRegretIsWithinTheBound(String learner, String principal, double bound) {
        Match match = Matches.of(learner, principal, K, (long) T, 400_000);
        // After a swap, the regret of single tsallis-inf matches varies by several times the bound on its mean, so that
        // mean needs many more replications.
        boolean manyNeeded = principal.equals(SWAPPING) || Boolean.getBoolean("rentbench.thorough");
        int replications = learner.equals("tsallis-inf") && manyNeeded ? 200 : 8;
        assertThat(IntStream.range(0, replications)
                        .parallel()
                        .mapToDouble(i ->
                                Engine.STEP.play(match, Seed.of("bound " + i)).regret() / Money.UNIT)
                        .average()
                        .orElseThrow())
                .isLessThan(bound);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{name: swap-regret, eta: 1000}",
                "{name: ogd, eta: 1000}",
                "{name: exp3-s, switches: 1e13}",
                "kl-ucb",
                "tsallis-inf"
            })
    void extremeRatesAndRewardsNeverLockTheChoice(String learner) {
        Match match =
                Matches.of(learner, "{name: menu, allocation: [0, 0, 1], payment: [0, 0.5, 0]}", K, 20_000, 499_999);
        assertThat(Engine.STEP.play(match, Seed.of("extreme")).plays().get(2)).isGreaterThan(5000);
    }
}
