package dev.rentbench.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.Money;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.Seed;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the guard's mean regret under 4√((K − 1)T) in markets whose payoffs are too near 0 to give it a floor. */
class GuardRegretTest {
    private static final double TARGET = 4;

    /** A guard that quit at its first overdraft would miss a gain of 17 of these units in most of the matches. */
    @Test
    void exploringPastTheAllowanceDoesNotCostTheRestOfALongMatch() {
        assertThat(meanRegret(NearZeroMenu.COSTLY_TO_EXPLORE.guarding("exp3", 1_000_000_000_000L), 3))
                .isLessThan(TARGET);
    }

    /** Only {@code exp3} goes on to 1e13. The others often spend right at the cap, where leaps are short and slow. */
    @ParameterizedTest
    @Tag("thorough")
    @CsvSource({"exp3,13", "thompson,8", "ucb,8", "tsallis-inf,8"})
    void theTargetHoldsAtEveryHorizon(String inner, int lastPowerOfTen) {
        for (int power = 6; power <= lastPowerOfTen; power++) {
            assertThat(meanRegret(NearZeroMenu.COSTLY_TO_EXPLORE.guarding(inner, (long) Math.pow(10, power)), 6))
                    .as("T = 1e%d", power)
                    .isLessThan(TARGET);
        }
    }

    @Property(seed = "1", tries = 12)
    @net.jqwik.api.Tag("thorough")
    void theTargetHoldsForOtherGainsTypesAndNumbersOfActions(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long type = random.nextLong(200_000, 480_000);
        List<Double> gains = Stream.concat(
                        Stream.of(random.nextDouble(0.005, 0.1)),
                        random.doubles(random.nextInt(1, 5), -0.7, 0).boxed())
                .toList();
        NearZeroMenu menu = new NearZeroMenu(type, gains);

        assertThat(meanRegret(menu.guarding("exp3", 100_000_000_000L), 8))
                .as("%s", menu)
                .isLessThan(TARGET);
    }

    /** Returns the mean regret of this many matches, in units of √((K − 1)T). */
    private static double meanRegret(Match match, int matches) {
        double unit =
                Math.sqrt((match.game().actions() - 1.0) * (double) match.game().horizon());
        return IntStream.range(0, matches)
                .parallel()
                .mapToDouble(
                        i -> Engine.TAU_LEAP.play(match, Seed.of("regret " + i)).regret() / Money.UNIT / unit)
                .average()
                .orElseThrow();
    }
}
