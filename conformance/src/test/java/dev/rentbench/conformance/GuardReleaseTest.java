package dev.rentbench.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.Story;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Compares the guard with matches that release 2 played in a market where it often quit for good. Never record them
 * again. A row has the totals of the whole match, or those up to the period in which an overdraft made that release
 * quit.
 */
class GuardReleaseTest {
    /**
     * Stopping a leapt match changes its later random draws. So each match was played in this many equal parts, and the
     * row of a leapt match ends with the last part before the overdraft.
     */
    private static final int PARTS = 50;

    @ParameterizedTest
    @CsvFileSource(resources = "/guard-release-2.csv", numLinesToSkip = 1)
    void itPlaysAsReleasedUntilAnOverdraftAndThenPlaysOn(
            String inner,
            Engine engine,
            long horizon,
            int seed,
            String ending,
            long periods,
            String plays,
            long won,
            long paid) {
        RunningMatch match =
                new RunningMatch(NearZeroMenu.COSTLY_TO_EXPLORE.guarding(inner, horizon), Seed.of("released " + seed));
        while (match.played() < periods) {
            match.play(engine, Math.min(horizon / PARTS, periods - match.played()));
        }
        Story.Checkpoint totals = match.checkpoint();
        MatchResult result = match.finish(engine);

        assertThat(totals.plays().stream().map(String::valueOf).collect(Collectors.joining(" ")))
                .isEqualTo(plays);
        assertThat(totals.won()).isEqualTo(won);
        assertThat(totals.paid()).isEqualTo(paid);
        assertThat(result.triggeredAt().isPresent()).isEqualTo(ending.equals("kept nothing"));
        assertThat(result.won() > won).isEqualTo(ending.equals("overdrew"));
    }
}
