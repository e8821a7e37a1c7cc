package dev.rentbench.reports.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.audit.choice.Shortlist;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks what a comparison of two made-up learners says. The mean rent is 0.08. */
class ShortlistReportTest {
    private final MadeUpAudit first = named("first");
    private final MadeUpAudit second = named("second");

    @Test
    void nearLinearRegretIsInTheHeadlineIfThatLearnerIsChosen() {
        // "first" trails by 0.03 a period in regret, and "second" by 0.08 under attack.
        first.regret = 31_000;
        second.kept = -0.5;

        String text = report().toText();

        assertThat(text)
                .startsWith("At T = 1e6, run first, although its regret is near-linear. Nothing is proved for it")
                .contains("Its worst regret is 31000, or 0.031 a period", "second has the least regret, 1000");
    }

    @Test
    void aLearnerThatOnlyHidesItsTypeLosesToAProofAndGetsABreakEven() {
        first.keptIfTold = 0;
        second.keptInMarket = 0.9;
        second.kept = 0.9;
        second.floor = 0.8;

        // "first" earns 0.008 more without an attack, and 0.072 less under one.
        assertThat(report().toText())
                .startsWith("At T = 1e6, run second. Proved: it keeps at least 80% of its rent")
                .contains("the chance of an attack is under about 10%.");
    }

    @Test
    void aProofIsOfferedWhenAnUnprovedLearnerIsChosen() {
        first.keptIfTold = 0.1;
        second.keptInMarket = 0;
        second.floor = 0.8;

        assertThat(report().toText())
                .startsWith("At T = 1e6, run first. Nothing is proved for it")
                .contains("rests only on hiding its type", "it is proved that second keeps at least 80%");
    }

    @Test
    void theAdviceQuotesTheTableAndNeverGivesAFloorAsAnUpperLimit() {
        first.kept = 0.9;
        first.floor = 0.8;
        first.keptIfTold = 0.5;
        second.kept = 0;

        assertThat(report().toText())
                .contains("run first", "at most 0.0720 under attack (at most 0.0400 if the seller is told its type).")
                .doesNotContain("at most 0.0640");
    }

    @Test
    void aNearTieIsCalledOneAndGivesNoBreakEven() {
        second.keptInMarket = 1.000001;
        second.cutShort = true;

        assertThat(report().toText())
                .contains("run first", "do not separate it from second", "cut the search short for second")
                .doesNotContain("chance");
        assertThat(report().toJson()).contains("\"level_with\":[\"second\"]");
    }

    @Test
    void thePageDrawsRentAgainstRegretWithBothIntervalsAndColoursNothingAsSafe(@TempDir Path directory)
            throws IOException {
        first.kept = 0.75;
        first.margin = 0.125;

        report().page("a command").write(directory.resolve("audit.html"));

        assertThat(MadeUpAudit.body(directory.resolve("audit.html")))
                .contains("Rent kept against worst regret", "Rent if told the type against worst regret")
                .containsPattern("\\[1000(.0)?,0.75,0.625,0.875,875(.0)?,1125(.0)?]")
                .doesNotContain(" good\"");
    }

    private ShortlistReport report() {
        return new ShortlistReport(new Shortlist(
                Stream.of(first, second).map(MadeUpAudit::result).toList(),
                List.of(first.inMarket(), second.inMarket()),
                List.of()));
    }

    private static MadeUpAudit named(String learner) {
        MadeUpAudit audit = new MadeUpAudit();
        audit.learner = learner;
        return audit;
    }
}
