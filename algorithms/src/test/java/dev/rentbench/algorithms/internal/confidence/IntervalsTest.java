package dev.rentbench.algorithms.internal.confidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class IntervalsTest {
    private static final MathContext DIGITS = new MathContext(60);
    private static final long HORIZON = 10_000_000_000_000L;

    /** 13 ln 10, from the published digits of ln 10. */
    private static final BigDecimal LOG_HORIZON = new BigDecimal(
                    "2.30258509299404568401799145468436420760110148862877297603")
            .multiply(BigDecimal.valueOf(13));

    private final Intervals intervals = new Intervals(HORIZON);

    @Test
    void radiusMatchesTheModelsTable() {
        assertThat(new Intervals(1_000_000).radius(1000)).isCloseTo(166_225.8, within(0.1));
        assertThat(new Intervals(1).radius(1)).isZero();
    }

    @Test
    void ofEqualMeansTheOneWithFewerPlaysHasTheHigherIndex() {
        assertThat(intervals.compareIndices(300_000, 1, 30_000_000, 100)).isPositive();
        long plays = 4_000_000_000_000L;
        assertThat(intervals.index(300_000 * plays, plays))
                .isCloseTo(intervals.index(300_000 * (plays + 1), plays + 1), within(2e-10));
        assertThat(intervals.compareIndices(300_000 * plays, plays, 300_000 * (plays + 1), plays + 1))
                .isPositive();
        assertThat(intervals.compareIndices(0, plays + 1, 0, plays)).isNegative();
        assertThat(intervals.compareIndices(7, plays, 7, plays)).isZero();
    }

    @Property(seed = "1", tries = 300)
    void indicesAreOrderedToTheMicro(
            @ForAll @LongRange(min = 1000, max = HORIZON / 2) long plays,
            @ForAll @LongRange(min = 1000, max = HORIZON / 2) long otherPlays,
            @ForAll @LongRange(min = -200_000, max = 200_000) long otherMean) {
        long otherTotal = otherMean * otherPlays + 1;
        BigDecimal level = mean(otherTotal, otherPlays).add(radius(otherPlays));
        long justBelow = totalJustBelow(level.subtract(radius(plays)), plays);
        if (plays != otherPlays) {
            assertThat(intervals.compareIndices(justBelow, plays, otherTotal, otherPlays))
                    .isNegative();
            assertThat(intervals.compareIndices(justBelow + 1, plays, otherTotal, otherPlays))
                    .isPositive();
        }
        long belowDouble = totalJustBelow(new BigDecimal(level.doubleValue()).subtract(radius(plays)), plays);
        assertThat(intervals.indexExceeds(belowDouble, plays, level.doubleValue()))
                .isFalse();
        assertThat(intervals.indexExceeds(belowDouble + 1, plays, level.doubleValue()))
                .isTrue();
    }

    @Property(seed = "2", tries = 300)
    void intervalsPartAtTheRightMicro(
            @ForAll @LongRange(min = 2000, max = HORIZON / 2) long plays,
            @ForAll @LongRange(min = 2000, max = HORIZON / 2) long otherPlays) {
        long otherTotal = 123_457 * otherPlays + 3;
        long touching =
                totalJustBelow(mean(otherTotal, otherPlays).add(radius(plays)).add(radius(otherPlays)), plays);
        assertThat(intervals.disjoint(touching, plays, otherTotal, otherPlays, 1))
                .isFalse();
        assertThat(intervals.disjoint(touching + 1, plays, otherTotal, otherPlays, 1))
                .isTrue();
        assertThat(intervals.disjoint(otherTotal, otherPlays, touching + 1, plays, 1))
                .isTrue();
    }

    private static long totalJustBelow(BigDecimal mean, long plays) {
        return mean.multiply(BigDecimal.valueOf(plays))
                .setScale(0, RoundingMode.FLOOR)
                .longValueExact();
    }

    private static BigDecimal mean(long total, long plays) {
        return BigDecimal.valueOf(total).divide(BigDecimal.valueOf(plays), DIGITS);
    }

    private static BigDecimal radius(long plays) {
        return LOG_HORIZON
                .add(LOG_HORIZON)
                .divide(BigDecimal.valueOf(plays), DIGITS)
                .sqrt(DIGITS)
                .movePointRight(6);
    }
}
