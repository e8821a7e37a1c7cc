package dev.rentbench.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plays the tour once, and checks that the README and the manual's table of audits agree with it. */
@Tag("thorough")
class TourIT {
    /** The horizons of the first three columns of the manual's table. */
    private static final List<Long> MANUAL_HORIZONS = List.of(1_000_000L, 100_000_000L, 1_000_000_000_000L);

    /** The manual rounds revenues to four decimals. */
    private static final double ROUNDING = 0.00005;

    /** The manual gives this as the widest 95% interval of a revenue in its table. */
    private static final double AUDIT_MARGIN = 0.004;

    @TempDir
    static Path directory;

    private static Installed tour;

    @BeforeAll
    static void playTheTour() {
        tour = Installed.rentbench(directory, "run").ok();
    }

    @Test
    void itFitsAScreenAndPutsNothingButProgressOnStderr() {
        assertThat(tour.out()).containsPattern("guard +1e12 .* ~9\\d(\\.\\d)?%").contains("rent kept, at most");
        assertThat(tour.out().lines()).hasSizeLessThanOrEqualTo(24);
        assertThat(tour.err().lines()).allMatch(line -> line.startsWith("[") || line.startsWith("Wrote"));
        assertThat(directory.resolve("results/tour/report.html")).exists();
    }

    @Test
    void theReadmeQuotesItsTable() throws IOException {
        String readme = Files.readString(Installed.CHECKOUT.resolve("README.md"));

        assertThat(tour.out()).contains(readme.replaceFirst("(?s).*?```output\n(.*?)```.*", "$1"));
    }

    /** If this fails after a change to the search, make the tour again, as docs/reference/experiments.md describes. */
    @Test
    void itsRevenuesAreThoseOfTheManualsAudits() throws IOException {
        String manual = Files.readString(Installed.CHECKOUT.resolve("docs/reference/audit.md"));
        String table = manual.substring(manual.indexOf("| Learner | Revenue, at least"));
        List<CSVRecord> cells = summary();
        List<String> learners =
                cells.stream().map(cell -> cell.get("learner")).distinct().toList();

        assertThat(learners).hasSize(9);
        SoftAssertions.assertSoftly(softly -> learners.forEach(learner -> {
            MatchResult row = Pattern.compile(
                            "(?m)^\\| `" + learner + "`" + " \\| ~?([\\d.]+)[^|]*?".repeat(3) + " \\|")
                    .matcher(table)
                    .results()
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("the manual's table has no row for " + learner));
            for (long horizon : MANUAL_HORIZONS) {
                double revenue = 0;
                double margin = 0;
                for (CSVRecord cell : cells) {
                    if (cell.get("learner").equals(learner) && number(cell, "horizon") == (double) horizon) {
                        double halfWidth = number(cell, "revenue_high") - number(cell, "revenue");
                        revenue += number(cell, "prior") * number(cell, "revenue");
                        margin = Math.hypot(margin, number(cell, "prior") * halfWidth);
                    }
                }
                // A match without randomness must give the audit's figure itself.
                softly.assertThat(revenue)
                        .as("%s at T = %d", learner, horizon)
                        .isCloseTo(
                                Double.parseDouble(row.group(1 + MANUAL_HORIZONS.indexOf(horizon))),
                                within(ROUNDING + (margin > 0 ? margin + AUDIT_MARGIN : 0)));
            }
        }));
    }

    private static List<CSVRecord> summary() throws IOException {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        try (CSVParser rows = format.parse(Files.newBufferedReader(directory.resolve("results/tour/summary.csv")))) {
            return rows.getRecords();
        }
    }

    private static double number(CSVRecord cell, String column) {
        return Double.parseDouble(cell.get(column));
    }
}
