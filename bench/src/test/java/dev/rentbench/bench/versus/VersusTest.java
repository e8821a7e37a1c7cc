package dev.rentbench.bench.versus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.bench.versus.DecisionResult.Divergence;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A comparison ends at the first certain difference, so a test that expects one can be given a long time budget. */
class VersusTest {
    private static final double AMPLE_SECONDS = 120;
    private static final Set<Mutant> SHOW_ONLY_IN_DISTRIBUTION = EnumSet.of(
            Mutant.EXP3_RATE_20_PERCENT_HIGHER,
            Mutant.EXP3_UNWEIGHTED_LOSS,
            Mutant.EXP3_16_BIT_CLOCK,
            Mutant.EXP3_THROWS_LATE,
            Mutant.EXP3_INT_HORIZON);

    /** Leaves out the mutant with an int count, which has a stricter test of its own. */
    static Stream<Mutant> faultyForCertain() {
        return Arrays.stream(Mutant.values())
                .filter(mutant -> mutant != Mutant.LEAPER_INT_COUNT)
                .filter(mutant -> !mutant.faithful && !SHOW_ONLY_IN_DISTRIBUTION.contains(mutant))
                .limit(Boolean.getBoolean("rentbench.thorough") ? Long.MAX_VALUE : 4);
    }

    @ParameterizedTest
    @MethodSource("faultyForCertain")
    void aMutantDiffersFromItsOriginal(Mutant mutant) {
        DecisionResult decisions = compare(mutant.sides(), 1, AMPLE_SECONDS);
        System.out.println(mutant + ": "
                + decisions.divergence().map(Divergence::description).orElse("missed"));
        assertThat(decisions.verdict()).isEqualTo(DecisionResult.Kind.DIFFERENT);
        assertThat(decisions.divergence().orElseThrow().period()).isPresent();
    }

    @Test
    void aTieIsShrunkToItsFirstChance() {
        Divergence found = compare(Mutant.UCB_TIE_TO_THE_HIGHER_ACTION.sides(), 1, AMPLE_SECONDS)
                .divergence()
                .orElseThrow();
        // Each action has been tried once.
        long period = (int) found.experiment().get("actions") + 1L;
        assertThat(period).isLessThanOrEqualTo(4);
        assertThat(found.period()).hasValue(period);
        assertThat(found.experiment()).containsEntry("horizons", List.of(period));
        assertThat(found.actions().get(0)).isGreaterThan(found.actions().get(1));
    }

    @Test
    void anIntCountIsNamedInThePeriodAfterTheTrueCountIsReached() {
        // 3 · 2^30 plays, and the 32 powers of two in between.
        DecisionResult decisions = compare(Mutant.LEAPER_INT_COUNT.sides(), 1, AMPLE_SECONDS);
        assertThat(decisions.verdict()).isEqualTo(DecisionResult.Kind.DIFFERENT);
        assertThat(decisions.divergence().orElseThrow().period()).hasValue((3L << 30) + 32 + 1);
    }

    /** Most of these use their whole time budget, so by default the last two get only the cheaper test below. */
    static Stream<Mutant> faultyInDistribution() {
        return Stream.of(
                        Mutant.EXP3_THROWS_LATE,
                        Mutant.EXP3_UNWEIGHTED_LOSS,
                        Mutant.EXP3_RATE_20_PERCENT_HIGHER,
                        Mutant.EXP3_INT_HORIZON)
                .limit(Boolean.getBoolean("rentbench.thorough") ? 4 : 2);
    }

    @ParameterizedTest
    @MethodSource("faultyInDistribution")
    void aMutantThatDrawsDiffersInDistribution(Mutant mutant) {
        DecisionResult decisions = compare(mutant.sides(), 1, 2);
        assertThat(decisions.verdict()).isEqualTo(DecisionResult.Kind.DIFFERENT);
        assertThat(decisions.divergence().orElseThrow().period()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"EXP3_16_BIT_CLOCK, 8, 40", "EXP3_RATE_20_PERCENT_HIGHER, 1, 400", "EXP3_INT_HORIZON, 11, 40"})
    void aStandardMatchShowsTheFaultInAFixedNumberOfPairs(Mutant mutant, int match, int pairs) {
        List<Side> sides = mutant.sides();
        PairedSample sample =
                new PairedSample(DistributionComparison.standardMatches(1).get(match), sides.get(0), sides.get(1));
        IntStream.range(0, pairs).forEach(pair -> sample.playPair());
        assertThat(sample.highestScore()).isGreaterThan(PairedSum.limit(1000, DecisionResult.ERROR_RATE));
    }

    @Test
    void faithfulCopiesAreIdenticalOrAlike() {
        DecisionResult limited = compare(Mutant.UCB_WITH_A_HISTORY.sides(), 1, 0.5);
        assertThat(limited.verdict()).isEqualTo(DecisionResult.Kind.IDENTICAL);
        assertThat(limited.notes()).singleElement().asString().contains("left out", "no room for a history");
        assertThat(compare(Mutant.LEAPER.sides(), 1, 0.5).verdict()).isEqualTo(DecisionResult.Kind.IDENTICAL);
        assertThat(compare(Mutant.EXP3_OTHER_DRAWS.sides(), 1, 0.5).verdict()).isEqualTo(DecisionResult.Kind.ALIKE);
    }

    /** The manual's figure comes from {@code -Drentbench.trials=200}. */
    @Test
    @Tag("thorough")
    void falseAlarmsAreRare() {
        int trials = Integer.getInteger("rentbench.trials", 10);
        long alarms = IntStream.range(0, trials)
                .filter(seed -> compare(Mutant.EXP3_OTHER_DRAWS.sides(), 100L * seed, 0.3)
                        .divergence()
                        .isPresent())
                .count();
        System.out.println("False alarms of versus: " + alarms + " of " + trials);
        assertThat(alarms).isLessThanOrEqualTo(Math.max(1, trials / 20));
    }

    static List<String> builtIns() {
        return Learners.CATALOG.names();
    }

    @ParameterizedTest
    @MethodSource("builtIns")
    @Tag("thorough")
    void noBuiltInDiffersFromItsTwin(String name) {
        assertThat(compare(Side.both(Learners.CATALOG, name, Optional.empty()), 1, 0.3)
                        .divergence())
                .isEmpty();
    }

    @Test
    void noiseAndAnAdaptivePrincipalAreReplacedByMenusThatGiveTheSameDifference() {
        List<Side> sides = Mutant.UCB_RADIUS_1_PERCENT_WIDER.sides();
        List<FirstDifference> differences = IntStream.range(0, 200)
                .mapToObj(number -> MatchGenerator.generate(1, MatchLength.SHORT, number, false))
                .filter(match -> match.isNoisy() || match.stages().isEmpty())
                .flatMap(match ->
                        new Lockstep(match, sides.get(0), sides.get(1)).compare(() -> false).difference().stream())
                .filter(difference -> difference.period() < 400)
                .toList();
        assertThat(differences)
                .anyMatch(difference -> difference.match().stages().isEmpty())
                .hasSizeGreaterThan(10)
                .allSatisfy(difference -> {
                    TestMatch sure = NoiseFreeMatch.of(difference, sides.get(0)).orElseThrow();
                    assertThat(sure.isNoisy()).isFalse();
                    assertThat(new Lockstep(sure, sides.get(0), sides.get(1))
                                    .compare(() -> false)
                                    .difference())
                            .contains(new FirstDifference(
                                    sure, difference.period(), difference.first(), difference.second(), ""));
                });
    }

    @Test
    void theStatedShiftIsFoundAboutNineTimesInTen() {
        Random random = new Random(1);
        double limit = PairedSum.limit(300, DecisionResult.ERROR_RATE);
        for (int pairs : new int[] {60, 1000}) {
            Function<Double, PairedSum> sum = shift -> {
                PairedSum all = new PairedSum();
                IntStream.range(0, pairs)
                        .forEach(pair -> all.add(shift + random.nextGaussian(), random.nextGaussian()));
                return all;
            };
            double shift = IntStream.range(0, 100)
                    .mapToDouble(i -> sum.apply(0.0).detectableShift(limit))
                    .average()
                    .orElseThrow();
            assertThat(IntStream.range(0, 1000)
                            .filter(i -> sum.apply(shift).score() > limit)
                            .count())
                    .isBetween(860L, 940L);
        }
    }

    private static DecisionResult compare(List<Side> sides, long seed, double seconds) {
        return new Versus(sides.get(0), sides.get(1), seed, seconds).compare();
    }
}
