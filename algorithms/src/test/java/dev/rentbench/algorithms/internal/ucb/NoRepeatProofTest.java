package dev.rentbench.algorithms.internal.ucb;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.internal.confidence.Intervals;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NoRepeatProofTest {
    private final Intervals intervals = new Intervals(1_000_000);

    @Property(seed = "1", tries = 1500)
    void actionZeroComesBetweenAllThePlaysItVouchesFor(
            @ForAll @IntRange(min = 1, max = 3000) int plays,
            @ForAll @IntRange(min = -30_000, max = 30_000) int surplus,
            @ForAll @IntRange(min = -3000, max = 3000) int payoff,
            @ForAll @IntRange(min = 0, max = 3) int decades) {
        long total = (long) payoff * plays + surplus * (long) Math.pow(10, decades);
        long spaced = new NoRepeatProof(intervals, total, plays, payoff).playsWithoutRepeat(2000);
        long zeroPlays = 1;
        for (long more = 0; more < spaced && zeroPlays < 100_000; more++) {
            long before = zeroPlays;
            while (zeroPlays < 100_000
                    && intervals.compareIndices(0, zeroPlays, total + more * payoff, plays + more) >= 0) {
                zeroPlays++;
            }
            assertThat(more == 0 || zeroPlays > before)
                    .as("action 0 before play %d", more)
                    .isTrue();
        }
    }

    @Test
    void vouchesForTheWholeMatchWhenTheActionIsNoBetterThanOptingOut() {
        assertThat(new NoRepeatProof(intervals, 0, 5, 0).playsWithoutRepeat(1_000_000_000_000L))
                .isEqualTo(1_000_000_000_000L);
        assertThat(new NoRepeatProof(intervals, -5, 5, -1).playsWithoutRepeat(1_000_000_000_000L))
                .isEqualTo(1_000_000_000_000L);
    }

    @Property(seed = "2", tries = 3000)
    void aRivalThatItAlwaysTrailsComesBetweenAllItsPlays(
            @ForAll @IntRange(min = 1, max = 300) int plays,
            @ForAll @IntRange(min = -2, max = 30) int rivalAhead,
            @ForAll @IntRange(min = -9, max = 9) int surplus,
            @ForAll @IntRange(min = -9, max = 9) int rivalSurplus,
            @ForAll @IntRange(min = 0, max = 3) int gap) {
        long[] payoffs = {100_000 - 700L * gap * gap, 100_000};
        long[] counts = {plays, Math.max(1, plays + rivalAhead)};
        long[] totals = {payoffs[0] * counts[0] + surplus * 300_000L, payoffs[1] * counts[1] + rivalSurplus * 300_000L};
        if (new NoRepeatProof(intervals, totals[0], counts[0], payoffs[0])
                .alwaysTrails(new NoRepeatProof(intervals, totals[1], counts[1], payoffs[1]))) {
            for (int period = 0, last = 1; period < 3000; period++) {
                int played = intervals.compareIndices(totals[0], counts[0], totals[1], counts[1]) >= 0 ? 0 : 1;
                assertThat(played + last).as("period %d", period).isPositive();
                totals[played] += payoffs[played];
                counts[played]++;
                last = played;
            }
        }
    }
}
