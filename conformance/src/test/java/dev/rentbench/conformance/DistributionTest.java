package dev.rentbench.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Seed;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * When outcomes are random, the leap engine draws totals and not single periods, so its results cannot equal those of
 * stepping. These tests check that the two engines' results have the same distribution.
 */
@AddLifecycleHook(FewerTries.class)
class DistributionTest {
    private static final int REPLICATIONS = 600;

    @Property(seed = "1", tries = 40)
    void leapMatchesStepOnGeneratedMatches(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, true, 4.3);
        assertSameDistribution(
                generator.match(generator.pick(RandomMatches.LEAPERS)), EveryBlock::leap, generator.toString());
    }

    @ParameterizedTest
    @CsvSource({
        "ucb, 3000, '{name: menu, allocation: [0, 0.5, 0.5], payment: [0, 0.1, 0.1]}'",
        "ucb, 20000, '{name: menu, allocation: [0, 0.5, 0.9], payment: [0, 0.19, 0.34]}'",
        "ucb, 10000, '{name: mixture, menus: [{allocation: [0, 1, 0.3], payment: [0, 0.5, 0]},"
                + " {allocation: [0, 0.8, 1], payment: [0, 0, 0.3]}]}'",
        "se, 50000, '{name: menu, allocation: [0, 0.5, 0.9], payment: [0, 0.1, 0.17]}'",
        "ue-t, 100000, '{name: schedule, stages: [{periods: 20000, allocation: [0, 0.9, 0.2], payment: [0, 0.1, 0.1]},"
                + " {allocation: [0, 0.78, 0.2], payment: [0, 0.1, 0.1]}]}'",
        "ue-se-t, 100000, '{name: schedule, stages: [{periods: 3000, allocation: [0, 0.9, 0.2], payment: [0, 0.1, 0.1]},"
                + " {allocation: [0, 0.5, 0.2], payment: [0, 0, 0.1]}]}'"
    })
    void leapMatchesStepWhereChanceDecides(String learner, long horizon, String principal) {
        assertSameDistribution(Matches.of(learner, principal, 3, horizon, 400_000), EveryBlock::leap, principal);
    }

    @Test
    void ucbLeapsAtItsOwnThresholdMatchStep() {
        Match match = Matches.of(
                "ucb", "{name: menu, allocation: [0, 0.5, 0.5], payment: [0, 0.1, 0.101]}", 3, 400_000, 400_000);
        assertThat(Engine.LEAP.play(match, Seed.of("once")).leapt()).isPositive();
        assertSameDistribution(match, Engine.LEAP::play, "near tie");
    }

    private static void assertSameDistribution(
            Match match, BiFunction<Match, Seed, MatchResult> leap, String description) {
        List<MatchResult> stepped = IntStream.range(0, REPLICATIONS)
                .mapToObj(i -> Engine.STEP.play(match, Seed.of("step " + i)))
                .toList();
        List<MatchResult> leapt = IntStream.range(0, REPLICATIONS)
                .mapToObj(i -> leap.apply(match, Seed.of("leap " + i)))
                .toList();
        List<ToDoubleFunction<MatchResult>> measures = List.of(
                MatchResult::revenue,
                MatchResult::regret,
                result -> (double) result.won(),
                result -> (double) result.plays().get(0),
                result -> (double) result.plays().get(1),
                result -> (double) result.triggeredAt().orElse(0));
        for (ToDoubleFunction<MatchResult> measure : measures) {
            double p = KolmogorovSmirnovTest.withDefaults()
                    .test(
                            stepped.stream().mapToDouble(measure).toArray(),
                            leapt.stream().mapToDouble(measure).toArray())
                    .getPValue();
            assertThat(p)
                    .as("measure %d of %s", measures.indexOf(measure), description)
                    .isGreaterThan(1e-4);
        }
    }
}
