package dev.rentbench.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Seed;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that a guard gives the same results when it leaps as when it plays period by period. */
@AddLifecycleHook(FewerTries.class)
class GuardEnginesTest {
    private static final Seed SEED = Seed.of("guard");

    @Property(seed = "1", tries = 600)
    void withoutRandomnessLeapsAgreeWithTheTextbook(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, false, 5);
        Match match = generator.match(guarded(generator));
        assertThat(List.of(
                        Engine.STEP.play(match, SEED),
                        EveryBlock.played(Engine.LEAP.play(match, SEED)),
                        EveryBlock.leap(match, SEED)))
                .as("%s", generator)
                .containsOnly(Engine.TEXTBOOK.play(match, SEED));
    }

    @Property(seed = "2", tries = 60)
    void leapsAgreeWithStepsOnLongerMatches(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, false, 7);
        Match match = generator.match(guarded(generator));
        assertThat(EveryBlock.played(Engine.LEAP.play(match, SEED)))
                .as("%s", generator)
                .isEqualTo(Engine.STEP.play(match, SEED));
    }

    /** The floor is 0, and the allowance of 100 pays for only 1,000 of the second stage's losses. */
    @ParameterizedTest
    @ValueSource(strings = {"ue", "se", "ucb"})
    void leapsAgreeWithTheTextbookOnceTheAllowanceIsExtended(String inner) {
        String dip = "{name: schedule, stages: [{periods: 800, allocation: [0, 1], payment: [0, 0.4]},"
                + " {periods: 20000, allocation: [0, 1], payment: [0, 0.5]}, {allocation: [0, 1], payment: [0, 0.3]}]}";
        Match match = Matches.of("{name: guard, inner: " + inner + "}", dip, 2, 40_000, 400_000);
        MatchResult textbook = Engine.TEXTBOOK.play(match, SEED);

        assertThat(textbook.triggeredAt()).isEmpty();
        assertThat(textbook.plays().get(1))
                .as("the baseline, and more losses than the allowance")
                .isGreaterThan(1801);
        assertThat(List.of(EveryBlock.played(Engine.LEAP.play(match, SEED)), EveryBlock.leap(match, SEED)))
                .containsOnly(textbook);
    }

    /** Prices double during the match, which makes the guard rest, so its blocks end at every kind of limit. */
    @ParameterizedTest
    @ValueSource(strings = {"ue", "thompson"})
    @Tag("thorough")
    void withNoiseLeapsAgreeInDistribution(String inner) {
        String rising = "{name: schedule, stages: [{periods: 1e5, allocation: [0, 0.5, 0.9],"
                + " payment: [0, 0.05, 0.1], pay-on-win: true},"
                + " {allocation: [0, 0.5, 0.9], payment: [0, 0.1, 0.2], pay-on-win: true}]}";
        Match match = Matches.of("{name: guard, inner: " + inner + "}", rising, 3, 300_000, 400_000);
        List<MatchResult> leapt = play(match, Engine.TAU_LEAP);

        assertThat(leapt).allSatisfy(result -> assertThat(result.leapt()).isGreaterThan(50_000));
        assertThat(SampleComparison.differences(play(match, Engine.STEP), leapt))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ucb", "thompson"})
    void aStationaryMatchOfATrillionPeriodsIsLeapt(String inner) {
        String menu = "{name: menu, allocation: [0, 0.5, 0.9], payment: [0, 0.05, 0.1]}";
        MatchResult result = Engine.AUTO.play(
                Matches.of("{name: guard, inner: " + inner + "}", menu, 3, 1_000_000_000_000L, 400_000), SEED);

        assertThat(result.periods() - result.leapt()).isLessThan(10_000_000);
        assertThat(result.plays().get(2)).isGreaterThan(999_900_000_000L);
    }

    private static Object guarded(RandomMatches generator) {
        Object inner = generator.pick(RandomMatches.LEAPERS);
        Object wrapped = generator.pick(List.of(inner, inner, inner, Map.of("name", "guard", "inner", inner)));
        return Map.of("name", "guard", "inner", wrapped, "headroom", generator.pick(List.of(0, 0, 0.2)));
    }

    private static List<MatchResult> play(Match match, Engine engine) {
        return IntStream.range(0, 80)
                .parallel()
                .mapToObj(i -> engine.play(match, Seed.of(engine + " " + i)))
                .toList();
    }
}
