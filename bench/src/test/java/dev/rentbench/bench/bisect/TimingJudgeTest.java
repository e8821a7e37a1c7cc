package dev.rentbench.bench.bisect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.bench.bisect.Judgement.Outcome;
import dev.rentbench.bench.regression.Verdict;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bad end takes four times as long as the good end, so a commit that takes twice as long is halfway. */
class TimingJudgeTest {
    private static final Commit GOOD = new Commit("good", "");
    private static final Commit MIDDLE = new Commit("middle", "");
    private static final Commit BAD = new Commit("bad", "");
    private static final List<Reading> REGRESSIONS = List.of(reading("A.run", 3.9, 4.1), reading("B.run", 3.9, 4.1));

    @ParameterizedTest
    @CsvSource(textBlock = """
            # The interval since the good end, the interval until the bad end, the outcome, and the number of timings.
            0.7, 1.9,  0,   0,   GOOD,      1
            1.1, 1.2,  0,   0,   GOOD,      1
            2.1, 7,    0,   0,   BAD,       1
            0.5, 2.5,  2.5, 6,   GOOD,      2
            0.9, 9,    0.6, 1.6, BAD,       2
            1.9, 2.1,  1.9, 2.1, BAD,       2
            0.5, 3,    1,   8,   UNSETTLED, 2
            0.5, 2.5,  0.6, 1.6, UNSETTLED, 2
            1.5, 9,    2.5, 6,   UNSETTLED, 2
            """)
    void aCommitIsJudgedOnlyOnClearEvidence(
            double low, double high, double restLow, double restHigh, Outcome outcome, int timings) throws Exception {
        List<Double> thresholds = new ArrayList<>();
        TimingJudge.Timer timer = (before, after, names, threshold) -> {
            thresholds.add(threshold);
            return List.of(before.equals(GOOD) ? reading("A.run", low, high) : reading("A.run", restLow, restHigh));
        };
        assertThat(judge(timer).outcome()).isEqualTo(outcome);
        assertThat(thresholds).hasSize(timings).allMatch(threshold -> Math.abs(threshold - 1) < 0.001);
    }

    @Test
    void aCommitThatLacksTheWorstBenchmarkIsJudgedByTheNext() throws Exception {
        TimingJudge.Timer timer = (before, after, names, threshold) ->
                names.contains("A.run") ? List.of() : List.of(reading("B.run", 3, 5));
        assertThat(judge(timer).evidence()).isEqualTo("B.run takes 3.873 times as long (3.000 to 5.000).");
        assertThatThrownBy(() -> judge((before, after, names, threshold) -> List.of()))
                .isInstanceOf(Unmeasurable.class);
    }

    private static Judgement judge(TimingJudge.Timer timer) throws Unmeasurable, InterruptedException {
        return new TimingJudge(timer, 0.05).judge(GOOD, MIDDLE, BAD, REGRESSIONS);
    }

    private static Reading reading(String name, double low, double high) {
        return Reading.ofTime(name, Verdict.INCONCLUSIVE, Math.sqrt(low * high), low, high);
    }
}
