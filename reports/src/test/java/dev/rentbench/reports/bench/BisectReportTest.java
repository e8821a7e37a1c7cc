package dev.rentbench.reports.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.bench.bisect.BisectResult;
import dev.rentbench.bench.bisect.Commit;
import dev.rentbench.bench.bisect.Culprit;
import dev.rentbench.bench.bisect.Judgement;
import dev.rentbench.bench.bisect.Reading;
import dev.rentbench.bench.regression.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;

class BisectReportTest {
    private static final Commit GOOD = new Commit("a".repeat(40), "Good");
    private static final Commit MIDDLE = new Commit("b".repeat(40), "Middle");
    private static final Commit BAD = new Commit("c".repeat(40), "Say \"why\"\033[2J");
    private static final Reading MORE_WORK =
            Reading.ofWork("ucb", Verdict.SLOWER, 1.5, List.of(new Reading.Method("Intervals.sanity", 0, 12_000)));

    @Test
    void aCommitIsNamedWithItsMethodsAndWhatItDoesNotExplain() {
        Reading play = Reading.ofPlay("exp3", Verdict.SLOWER, "exp3 plays differently.");
        BisectReport report = report(List.of(BAD), MORE_WORK, List.of(play), List.of());
        assertThat(report.toJson())
                .startsWith("{\"commit\":\"" + BAD.hash() + "\",\"subject\":\"Say \\\"why\\\"\\u001B[2J\",\"reason\":")
                .contains("More work", "Intervals.sanity", "worse still", "exp3 plays differently", "\"certain\":true");
        assertThat(report.toText())
                .startsWith("First bad commit: " + BAD.hash())
                .contains("12,000")
                .doesNotContain("\033");
    }

    @Test
    void doubtIsStatedWithItsCause() {
        Judgement unsettled = new Judgement(Judgement.Outcome.UNSETTLED, "");
        Reading slower = Reading.ofTime("A.run", Verdict.SLOWER, 2, 1.5, 3);
        BisectReport report =
                report(List.of(MIDDLE, BAD), slower, List.of(), List.of(new BisectResult.Step(MIDDLE, unsettled)));
        assertThat(report.toJson()).contains("2 candidates", "could not settle bbbbbbbbbb", "\"certain\":false");
        assertThat(report.toText()).startsWith("Probably").contains("Middle");
    }

    @Test
    void aCommitThatAddsLittleIsCertainByWorkButNotByTiming() {
        Reading work = Reading.ofWork("ucb", Verdict.SAME, 1.004, List.of());
        assertThat(report(List.of(BAD), work, List.of(), List.of()).toJson()).contains("spread", "\"certain\":true");
        Reading time = Reading.ofTime("A.run", Verdict.INCONCLUSIVE, 1.1, 0.9, 1.3);
        assertThat(report(List.of(BAD), time, List.of(), List.of()).toJson())
                .contains("did not confirm", "\"certain\":false");
    }

    @Test
    void inconclusiveTimingIsNotCalledNoWorse() {
        List<Reading> overall = List.of(Reading.ofTime("A.run", Verdict.INCONCLUSIVE, 1.1, 0.9, 1.3));
        BisectReport report =
                new BisectReport(new BisectResult(GOOD, BAD, 0.05, overall, List.of(), List.of(), List.of()));
        assertThat(report.toJson())
                .startsWith("{\"commit\":null,\"subject\":null")
                .contains("\"certain\":false");
        assertThat(report.toText()).contains("not ruled out", "--work").doesNotContain("no worse");
    }

    private static BisectReport report(
            List<Commit> candidates, Reading change, List<Reading> remaining, List<BisectResult.Step> steps) {
        Culprit culprit = new Culprit(BAD, candidates, GOOD, BAD, List.of(change), List.of());
        return new BisectReport(new BisectResult(GOOD, BAD, 0.01, List.of(change), List.of(culprit), remaining, steps));
    }
}
