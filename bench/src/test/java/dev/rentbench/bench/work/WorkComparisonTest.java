package dev.rentbench.bench.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.rentbench.bench.counting.CaseResult;
import dev.rentbench.bench.counting.Counts;
import dev.rentbench.bench.counting.WorkCase;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkComparisonTest {
    private static final String SHORT = name("ucb", "1e4");
    private static final String LONG = name("ucb", "1e12");
    private static final String OTHER = name("se", "1e4");

    @ParameterizedTest
    @CsvSource({
        "1000, 1000, 0, SAME",
        "1000, 1001, 0, SLOWER",
        "1000, 1010, 0.01, SAME",
        "1000, 1011, 0.01, SLOWER",
        "1010, 1000, 0.01, SAME",
        "1011, 1000, 0.01, FASTER"
    })
    void onlyMoreWorkThanTheThresholdAllowsFails(long before, long after, double threshold, Verdict verdict) {
        WorkComparison comparison = WorkComparison.of(
                run(Map.of(SHORT, result(before, 0, "7"))), run(Map.of(SHORT, result(after, 0, "7"))), threshold);

        assertThat(comparison.with(verdict)).hasSize(1);
        assertThat(comparison.failed()).isEqualTo(verdict == Verdict.SLOWER);
    }

    @Test
    void methodsAreRankedByTheirShareOfEachCaseSoThatALongMatchDoesNotDecide() {
        WorkComparison comparison = WorkComparison.of(
                run(Map.of(SHORT, result(100, 0, "7"), LONG, result(1_000_000, 0, "7"))),
                run(Map.of(SHORT, result(100, 50, "7"), LONG, result(1_100_000, 10_000, "7"))),
                0.01);

        assertThat(comparison.changes())
                .extracting(
                        WorkChange::name,
                        WorkChange::ratio,
                        change -> change.methods().get(0).name())
                .containsExactly(tuple(SHORT, 1.5, "B.second"), tuple(LONG, 1.11, "A.first"));
        assertThat(comparison.moved(Verdict.SLOWER))
                .containsExactly(
                        new WorkComparison.MovedMethod("B.second", 2, 0.51, 0.5, SHORT, true),
                        new WorkComparison.MovedMethod("A.first", 1, 0.1, 0.1, LONG, false));
    }

    @Test
    void aDifferenceInPlayFailsHoweverLittleWorkItTakes() {
        WorkComparison comparison = WorkComparison.of(
                run(Map.of(SHORT, result(100, 0, "7"), LONG, result(100, 0, "7"), OTHER, result(100, 0, "7"))),
                run(Map.of(SHORT, result(1, 0, "8"), LONG, result(1, 0, "9"), OTHER, result(1, 0, "7"))),
                0.01);

        assertThat(comparison.fails(Set.of())).isTrue();
        assertThat(PlayDifference.summary(comparison.playDifferences()))
                .containsExactly(
                        "ucb against menu plays differently on the leap engine: at type 0.4, K = 3 and T = 1e12,"
                                + " the regret was 7 and is 9.",
                        "1 more case plays differently.");
    }

    @Test
    void aNewCasePassesButOneThatIsGoneOrThrowsIsADifferenceInPlay() {
        WorkRun one = run(Map.of(SHORT, result(100, 0, "7")));
        WorkRun two = run(Map.of(SHORT, result(100, 0, "7"), OTHER, result(100, 0, "7")));
        WorkRun throwing = run(Map.of(SHORT, new CaseResult(true, "Overflow", Map.of(), Map.of())));
        WorkRun notAsked = new WorkRun(one.played(), two.available(), List.of());

        assertThat(WorkComparison.of(one, two, 0).with(Verdict.ADDED)).hasSize(1);
        assertThat(WorkComparison.of(one, two, 0).failed()).isFalse();
        assertThat(WorkComparison.of(two, one, 0).with(Verdict.REMOVED)).hasSize(1);
        assertThat(PlayDifference.between(two, one))
                .extracting(PlayDifference::name)
                .containsExactly(OTHER);
        assertThat(PlayDifference.between(one, throwing).get(0).sentence()).contains("now fails with Overflow");
        assertThat(WorkComparison.of(throwing, one, 0).failed()).isFalse();
        assertThat(throwing.failuresAsOlder()).singleElement().asString().contains("not compared", "Overflow");
        assertThat(WorkComparison.of(run(Map.of()), throwing, 0).failed()).isTrue();
        assertThat(WorkComparison.of(two, notAsked, 0).changes()).hasSize(1);
        assertThat(WorkComparison.of(two, notAsked, 0).failed()).isFalse();
    }

    @Test
    void aMatchThatNoLongerFinishesIsSlowerAndOneThatNeverDidIsInconclusive() {
        WorkRun finished = run(Map.of(LONG, result(100, 0, "7")));
        WorkRun stopped = run(Map.of(
                LONG, new CaseResult(false, "", Map.of(), result(100, 0, "").methods())));

        assertThat(WorkComparison.of(finished, stopped, 0.01).with(Verdict.SLOWER))
                .singleElement()
                .satisfies(change -> assertThat(change.note()).contains("lower limit"));
        assertThat(PlayDifference.between(finished, stopped).get(0).sentence()).contains("no longer finishes");
        assertThat(WorkComparison.of(stopped, finished, 0.01).with(Verdict.FASTER))
                .hasSize(1);
        assertThat(WorkComparison.of(stopped, stopped, 0.01).with(Verdict.INCONCLUSIVE))
                .hasSize(1);
    }

    @Test
    void aStoppedCaseIsSavedAsALowerLimitAndWithoutItsMachine(@TempDir Path directory) {
        Provenance here = new Provenance("v1", Instant.EPOCH, 1, Instant.EPOCH, "jvm", "cpu", 2, "os", "", 1, false);
        CaseResult failed = new CaseResult(true, "Overflow", Map.of(), Map.of());
        CaseResult stopped =
                new CaseResult(false, "", Map.of(), result(100, 23, "").methods());
        Path file = directory.resolve("work.json");
        WorkFile.save(run(Map.of(SHORT, stopped, LONG, failed)), here, file);
        JmhFile read = JmhFile.read(file);

        assertThat(read.provenance().orElseThrow().machine()).isEqualTo("any machine");
        assertThat(read.scores().values()).singleElement().satisfies(score -> {
            assertThat(score.value()).isEqualTo(123);
            assertThat(score.id().params()).containsEntry("horizon", "1e4");
        });
    }

    private static String name(String learner, String horizon) {
        return new WorkCase(learner, "menu", "leap", 3, "0.4", horizon).name();
    }

    private static WorkRun run(Map<String, CaseResult> cases) {
        return new WorkRun(new TreeMap<>(cases), List.copyOf(cases.keySet()), List.of());
    }

    private static CaseResult result(long first, long second, String regret) {
        return new CaseResult(
                true,
                "",
                Map.of("the regret", regret),
                Map.of("A.first", new Counts(first, 0, 0, 0), "B.second", new Counts(second, 0, 0, 0)));
    }
}
