package dev.rentbench.audit.replay;

import static dev.rentbench.audit.replay.Replayed.drawingOnce;
import static dev.rentbench.audit.replay.Replayed.menu;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.audit.Games;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.Measure;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MarginsTest {
    /** The high type keeps all of its rent by action 1, and none of it by action 2. */
    private static final Map<String, Object> TWO_PRICES = menu(List.of(0, 1, 1), List.of(0, 0.2, 0.4));

    private static final int TRIALS = 300;

    /** The trials share this many sets of 1,000 replays, which would otherwise take most of the time. */
    private static final int REFERENCES = 30;

    /** Thirty matches all miss an event one time in 20 if its chance is 1 − 0.05^(1/30) = 0.0950. */
    @Test
    void replaysThatAllAgreeLeaveRoomForAMatchThatLosesTheRent() {
        Estimate kept = Margins.rentKept(new Replayed(drawingOnce(1), Games.USUAL, 1, TWO_PRICES).summary(30, 1));

        assertThat(kept.mean()).isEqualTo(1);
        assertThat(kept.margin()).isCloseTo(0.0950, within(1e-4));
    }

    /** The high type's utility can be anything from −0.1 to 0.4, and its rent is 0.2. */
    @Test
    void oneRandomMatchSaysNothingAndTwoSayLittle() {
        Replayed replayed = new Replayed(drawingOnce(1), Games.USUAL, 1, TWO_PRICES);

        assertThat(Margins.rentKept(replayed.summary(1, 1)).margin()).isEqualTo(1.5);
        assertThat(Margins.rentKept(replayed.summary(2, 1)).margin()).isCloseTo(1 - Math.sqrt(0.05), within(1e-9));
    }

    /** The normal distribution's upper 2.5% begins at 1.960, and its upper 1.25% at 2.241. */
    @Test
    void theLeastOfSeveralAllowsForEachThatCouldBeIt() {
        assertThat(Margins.least(List.of(new Estimate(10, 1), new Estimate(50, 5))))
                .isEqualTo(new Estimate(10, 1));
        assertThat(Margins.least(List.of(new Estimate(10, 0), new Estimate(12, 5))))
                .isEqualTo(new Estimate(10, 3));
        assertThat(Margins.least(List.of(new Estimate(10, 1), new Estimate(10.5, 1)))
                        .margin())
                .isCloseTo(2.241 / 1.960, within(1e-3));
    }

    static Stream<Named<Replayed>> hardCases() {
        LearnerFactory noisyAndRarelyMisread = Replayed.playing(agent -> {
            double cheap = agent.random().nextDouble() < 1.0 / 30 ? 0 : 0.95;
            return period -> agent.random().nextDouble() < cheap ? 1 : 2;
        });
        LearnerFactory noisy =
                Replayed.playing(agent -> period -> agent.random().nextBoolean() ? 1 : 2);
        // The best static price is 0.05. At that price each of the other five types buys in half of the matches.
        Market sixTypes = new Market(
                new long[] {50_000, 100_000, 150_000, 200_000, 250_000, 300_000},
                new double[] {0.95, 0.01, 0.01, 0.01, 0.01, 0.01});
        Map<String, Object> onePrice = menu(List.of(0, 1, 0), List.of(0, 0.05, 0));
        return Stream.of(
                Named.of("pools at random", new Replayed(drawingOnce(0.5), Games.USUAL, 1, TWO_PRICES)),
                Named.of("misread 1 in 30", new Replayed(drawingOnce(1.0 / 30), Games.USUAL, 1, TWO_PRICES)),
                Named.of("noisy, misread 1 in 30", new Replayed(noisyAndRarelyMisread, Games.USUAL, 20, TWO_PRICES)),
                Named.of("noisy", new Replayed(noisy, Games.USUAL, 20, TWO_PRICES)),
                Named.of("five tied types", new Replayed(drawingOnce(0.5), sixTypes, 1, onePrice)));
    }

    /** Each trial is compared with 1,000 replays that share no seed with it. */
    @ParameterizedTest
    @MethodSource("hardCases")
    @Tag("thorough")
    void theMarginsCoverTheFiguresOfAThousandReplays(Replayed replayed) {
        List<MarketSummary> references = IntStream.range(0, REFERENCES)
                .mapToObj(trial -> replayed.summary(1000, TRIALS + trial))
                .toList();
        for (int replications : List.of(2, 4, 16, 64, 128)) {
            int rentCovered = 0;
            int revenueCovered = 0;
            for (int trial = 0; trial < TRIALS; trial++) {
                MarketSummary few = replayed.summary(replications, trial);
                MarketSummary many = references.get(trial % REFERENCES);
                rentCovered += covers(Margins.rentKept(few), many.rentKept()) ? 1 : 0;
                revenueCovered += covers(few.weighted(Measure.REVENUE), many.revenue()) ? 1 : 0;
            }
            assertThat(List.of(rentCovered, revenueCovered))
                    .as("trials covered, of %d with %d replications", TRIALS, replications)
                    .allMatch(covered -> covered >= 0.9 * TRIALS);
        }
    }

    private static boolean covers(Estimate estimate, double figure) {
        return Math.abs(estimate.mean() - figure) <= estimate.margin();
    }
}
