package dev.rentbench.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.core.Game;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Observer;
import dev.rentbench.core.engine.Seed;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares tau-leaping with stepping. At horizons too long to step, it compares tau-leaping with itself at half the
 * tolerance. The principals are those of {@code examples/accuracy.yaml}.
 */
class TauLeapAccuracyTest {
    private static final String NOISY = "{name: menu, allocation: [0, 0.3, 0.6, 0.9], payment: [0, 0.05, 0.12, 0.32]}";
    private static final String TIED = "{name: menu, allocation: [0, 0.5, 0.5, 0.2], payment: [0, 0.05, 0.052, 0.1]}";
    private static final String CUT =
            "{name: schedule, stages: [{periods: 5e5, allocation: [0, 0.9, 0.5, 0], payment: [0, 0.4, 0.15, 0]},"
                    + " {allocation: [0, 0.9, 0.5, 0], payment: [0, 0.1, 0.15, 0]}]}";
    private static final String CREEP = "{name: creep, baseline-periods: 2e5, base: 0.5, lure: 0.3, final: 0.38}";

    /**
     * Returns the learners that have a tau-leap model. The guard uses its inner learner's, and {@link GuardEnginesTest}
     * covers it.
     */
    static List<String> learners() {
        return Matches.learnersServedBy(Engine.TAU_LEAP).stream()
                .filter(name -> !name.equals("guard"))
                .toList();
    }

    static Stream<Arguments> pairings() {
        return learners().stream()
                .flatMap(learner ->
                        Stream.of(NOISY, TIED, CUT, CREEP).map(principal -> Arguments.of(learner, principal)));
    }

    @ParameterizedTest
    @MethodSource("pairings")
    @Tag("thorough")
    void agreesWithSteppingInMeanShapeAndTails(String learner, String principal) {
        Match match = Matches.of(learner, principal, 4, 1_000_000, 400_000);
        List<MatchResult> leapt = play(match, Engine.TAU_LEAP, 150, Engine.DEFAULT_TOLERANCE);

        assertThat(leapt.stream().mapToLong(MatchResult::leapt).average().orElseThrow())
                .isGreaterThan(100_000);
        assertThat(SampleComparison.differences(play(match, Engine.LANES, 48, 0), leapt))
                .isEmpty();
    }

    @Test
    void theComparisonPassesTheEngineAndFailsOneWithUnlimitedBlocksOrHalvedTrends() {
        Match match = Matches.of("exp3", NOISY, 4, 200_000, 400_000);
        List<MatchResult> stepped = play(match, Engine.LANES, 400, 0);
        Function<Match, List<String>> differences = leaping ->
                SampleComparison.differences(stepped, play(leaping, Engine.TAU_LEAP, 400, Engine.DEFAULT_TOLERANCE));

        assertThat(differences.apply(match)).isEmpty();
        assertThat(differences.apply(BrokenModel.in(match, 0, 0))).isNotEmpty();
        assertThat(differences.apply(BrokenModel.in(match, 1, 0.5))).isNotEmpty();
    }

    /**
     * After b plays, action 0 has about b/2 failures. Its draw then beats that of an action with n successes and no
     * failure about once in n^(b/2) periods. So action 0 is played only a few times, however long the match is.
     */
    @ParameterizedTest
    @ValueSource(ints = {499_000, 499_999})
    void thompsonHardlyOptsOutWhereTiedActionsAlmostNeverFail(int type) {
        String free = "{name: menu, allocation: [0, 1, 1, 1], payment: [0, 0, 0, 0]}";
        Match match = Matches.of("thompson", free, 4, 1_000_000_000, type);

        assertThat(play(match, Engine.TAU_LEAP, 4, Engine.DEFAULT_TOLERANCE))
                .allSatisfy(result -> assertThat(result.plays().get(0)).isLessThan(30));
    }

    /**
     * At T = 1e11 and the default tolerance, the engine holds actions near a probability floor at their mean
     * probabilities. It does so less at half the tolerance, so this comparison also tests that approximation.
     */
    @ParameterizedTest
    @MethodSource("learners")
    @Tag("thorough")
    void halvingTheToleranceChangesNoMean(String learner) {
        Match match = Matches.of(learner, NOISY, 4, 100_000_000_000L, 400_000);
        Function<Double, double[]> regrets = tolerance -> play(match, Engine.TAU_LEAP, 8, tolerance).stream()
                .mapToDouble(MatchResult::regret)
                .toArray();

        assertThat(SampleComparison.meansDiffer(
                        regrets.apply(Engine.DEFAULT_TOLERANCE), regrets.apply(Engine.DEFAULT_TOLERANCE / 2)))
                .isFalse();
    }

    /**
     * Action 0 is never the best here, so it is played only when exploring: with probability ε/K in period t, where ε =
     * (K ln t / t)^(1/3).
     */
    @Test
    void epsilonGreedyExploresAsItsFormulaSaysUpToTheLongestHorizon() {
        double expected = 0;
        for (double t = 10; t < 1e13; t *= 1.0001) {
            expected += Math.cbrt(4 * Math.log(t) / t) / 4 * t * 0.0001;
        }
        MatchResult result =
                Engine.AUTO.play(Matches.of("epsilon-greedy", NOISY, 4, Game.MAX_HORIZON, 400_000), Seed.of("formula"));

        assertThat((double) result.plays().get(0)).isCloseTo(expected, within(0.001 * expected));
    }

    private static List<MatchResult> play(Match match, Engine engine, int replications, double tolerance) {
        List<Seed> seeds = IntStream.range(0, replications)
                .mapToObj(i -> Seed.of(engine + " " + tolerance + " " + i))
                .toList();
        return engine.play(match, seeds, Observer.NONE, tolerance);
    }
}
