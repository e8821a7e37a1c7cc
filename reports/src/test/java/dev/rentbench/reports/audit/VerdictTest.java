package dev.rentbench.reports.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.audit.Audit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks, on made-up figures, that no verdict presents a searched figure as safety. */
class VerdictTest {
    private final MadeUpAudit audit = new MadeUpAudit();

    @TempDir
    Path directory;

    @Test
    void withoutAProofTheHeadlineSaysSoAndGivesTheToldFigure() {
        audit.keptIfTold = 0.04;

        assertThat(sentences().get(0))
                .isEqualTo("Nothing is proved for mine, and it may not be safe: at T = 1e6 it keeps at most 100% of its"
                        + " rent, and a seller that is told its type leaves it at most 4%.");
        assertThat(sentences().get(1)).startsWith("Its safety rests only on hiding its type");
        // The told seller takes 0.6 × 0.2 + 0.4 × (0.4 − 0.008).
        assertThat(text()).contains("in period 7,321", "earns at least 0.2768 a period");
    }

    @Test
    void aProvedCeilingIsRoundedUp() {
        audit.ceiling = 0.222115;

        assertThat(text()).contains("no principal can earn more than 0.2222").doesNotContain("0.2221");
    }

    @Test
    void theTypeOfTheWorstRegretIsWrittenAsTheUserGaveIt() {
        // A micro is 0.0006 in this currency, so 100 is not a whole number of micros.
        audit.market = "{types: [100, 200], prior: [0.6, 0.4], max-price: 300}";

        assertThat(new AuditReport(audit.result()).toJson()).contains("\"worst_regret_type\":100,");
    }

    @Test
    void wideMarginsAreShownAndDoNotHideTheWarning() {
        audit.keptIfTold = 0.25;
        audit.margin = 0.75;

        assertThat(text()).contains("at most 100% +/- 75% of", "at most 25% +/- 75%.", "rests only on hiding its type");
    }

    @Test
    void aLearnerThatLosesItsRentAnywayIsNotSaidToHaveSafety() {
        audit.kept = -0.5;
        audit.keptIfTold = -2;

        assertThat(text())
                .contains("it loses all of its rent, keeping at most -50%")
                .doesNotContain("safety");
    }

    @Test
    void aFloorComesFirstAndOnlyAFloorIsColouredAsSafe() throws IOException {
        audit.keptIfTold = 0.98;
        assertThat(page()).doesNotContain(" good\"").contains("if told: at most");

        audit.floor = 0.959;
        audit.ceiling = 0.205;
        assertThat(sentences().get(0)).startsWith("Proved: at T = 1e6, mine keeps at least 95% of its rent against");
        assertThat(page()).containsOnlyOnce(" good\"").doesNotContain("Nothing is proved", "rests only");
    }

    @Test
    void aFloorBelowZeroIsGivenButGuaranteesNothing() {
        audit.floor = -1.5;
        audit.ceiling = 0.42;

        assertThat(sentences().get(0)).startsWith("The proved floor is only -150%, so no rent is guaranteed for mine");
        assertThat(text()).contains("no principal can earn more than 0.4200");
    }

    @Test
    void withNoRentTheHeadlineGivesRevenues() {
        audit.market = "{types: [0.2, 0.4]}";
        audit.keptIfTold = 0;
        audit.protection = Optional.of(new Audit.Protection(0.9, OptionalLong.empty(), OptionalLong.empty(), 1000));

        assertThat(sentences().get(0))
                .startsWith("Nothing is proved")
                .contains("no rent to keep", "at least 0.2000 a period", "at least 0.3000 if told its type");
        assertThat(text()).contains("No type has a rent").doesNotContain("safety", "within 1%");
    }

    @Test
    void withOneTypeThereIsNothingToBeTold() {
        audit.market = "{types: [0.4]}";
        audit.toldAt = OptionalLong.empty();

        assertThat(text()).contains("the seller knows it from the start").doesNotContain("told", "differently");
    }

    @Test
    void typesThatNeverPartedMayStillBeToldApart() {
        audit.toldAt = OptionalLong.empty();

        assertThat(text()).startsWith("Nothing is proved").contains("menus that were not tried may tell them apart");
    }

    @Test
    void aSearchThatWasCutShortSaysSoStraightAfterTheHeadline() {
        audit.cutShort = true;

        assertThat(sentences().get(1)).startsWith("The budget cut the search short");
    }

    @Test
    void anUnbrokenHorizonComesWithTheToldFigureThatBreaksIt() {
        audit.keptIfTold = 0.85;
        audit.protection = Optional.of(
                new Audit.Protection(0.9, OptionalLong.empty(), OptionalLong.of(100_000), MadeUpAudit.HORIZON));

        assertThat(text())
                .contains("but that is not proved. A seller that is told its type leaves it at most 85% at T = 1e6.")
                .doesNotContain("protected");
    }

    @Test
    void aShorterHorizonThatIsFarWorseIsNamed() {
        audit.kept = 0.3;
        audit.shorter = List.of(audit.finding(10_000));
        audit.kept = 0.9;

        assertThat(text()).contains("It fares worse at T = 1e4, where it keeps at most 30% of its rent.");
    }

    private List<String> sentences() {
        return new Verdict(audit.result(), IntervalFormat.TERMINAL).sentences();
    }

    private String text() {
        return String.join(" ", sentences());
    }

    private String page() throws IOException {
        Path file = directory.resolve("audit.html");
        new AuditReport(audit.result()).page("a command").write(file);
        return MadeUpAudit.body(file);
    }
}
