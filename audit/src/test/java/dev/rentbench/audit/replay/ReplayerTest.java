package dev.rentbench.audit.replay;

import static dev.rentbench.audit.replay.Replayed.menu;
import static dev.rentbench.audit.replay.Replayed.playing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.audit.Games;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.Measure;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayerTest {
    private static final Map<String, Object> SURE = menu(List.of(0, 1, 1), List.of(0, 0.2, 0.4));

    /** Action 2 loses so rarely that a few short matches all end alike. */
    private static final Map<String, Object> RARELY_LOSING = menu(List.of(0, 1, 0.999999), List.of(0, 0.2, 0.2));

    @Test
    void aMatchThatNeverUsesItsSeedHasNoMarginEvenBesideAnUnplayedLottery() {
        Replayed replayed = new Replayed(playing(agent -> period -> 1), Games.USUAL, 10, RARELY_LOSING);

        assertThat(Margins.rentKept(replayed.summary(5, 1))).isEqualTo(new Estimate(1, 0));
    }

    @Test
    void onePlayOfALotteryMakesAMatchRandomThoughItsReplaysAgree() {
        LearnerFactory once = playing(agent -> period -> period == 7 ? 2 : 1);

        Estimate kept = Margins.rentKept(new Replayed(once, Games.USUAL, 10, RARELY_LOSING).summary(5, 1));

        assertThat(kept.mean()).isEqualTo(1);
        assertThat(kept.margin()).isPositive();
    }

    @Test
    void aLotteryThatIsPlayedInBlocksMakesAMatchRandom() {
        assertThat(new Replayed(Learners.named("ue"), Games.USUAL, 1_000_000_000, RARELY_LOSING).samples(1, 1))
                .noneMatch(Sample::exact);
        assertThat(new Replayed(Learners.named("ue"), Games.USUAL, 1_000_000_000, SURE).samples(1, 1))
                .allMatch(Sample::exact);
    }

    @Test
    void aDrawThatAlmostNeverMattersMakesOnlyThatTypesMatchRandom() {
        LearnerFactory late = playing(agent -> period ->
                agent.type() > 300_000 && period == 9 && agent.random().nextDouble() < 1e-9 ? 0 : 1);

        assertThat(new Replayed(late, Games.USUAL, 10, SURE).samples(3, 1))
                .extracting(Sample::exact)
                .containsExactly(true, false);
        assertThat(new Replayed(Replayed.drawingOnce(1), Games.USUAL, 10, SURE).samples(3, 1))
                .noneMatch(Sample::exact);
    }

    /** The replays are watched for randomness and played in batches, and neither may change a result. */
    @ParameterizedTest
    @CsvSource({"exp3, myerson, 37", "ue-se-t, probe, 3", "ucb, bait, 1"})
    void theReplaysAreThoseOfARun(String learner, String principal, int replications) {
        Replayed replayed = new Replayed(Learners.named(learner), Games.USUAL, 500, Map.of("name", principal));

        assertThat(replayed.summary(replications, 7).weighted(Measure.UTILITY).mean())
                .isEqualTo(replayed.game()
                        .trial(replayed.attack(), replications, 7)
                        .market()
                        .weighted(Measure.UTILITY)
                        .mean());
    }
}
