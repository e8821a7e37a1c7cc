package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A seed gives the bytes that it gave in the last release, which wrote the files in {@code released/matches}. */
class ReleasedResultsTest {
    private static final Path MATCHES = Path.of("..", "released", "matches");

    @TempDir
    Path out;

    /** A match's seed does not depend on the other matches of its experiment, so a part gives the same rows. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stepped   | step     | --principals=ucb-probe,steer       | 72
            stepped   | lanes    | --learners=exp3 --principals=creep | 2
            leapt     | leap     | --horizons=1e6                     | 208
            leapt     | leap     | --principals=myerson,creep         | 56
            tau-leapt | tau-leap | --principals=myerson,creep         | 40
            """)
    void aQuickPartOfEachRecordIsPlayedAsReleased(String experiment, String engine, String part, int matches)
            throws IOException {
        Stream<Object> whole =
                Stream.of("run", MATCHES.resolve(experiment + ".yaml"), "--engine", engine, "--out", out);
        Cli.ok(Stream.concat(whole, Stream.of(part.split(" "))).toArray());

        assertThat(Files.readAllLines(out.resolve("runs.csv")))
                .hasSize(1 + matches)
                .isSubsetOf(Files.readAllLines(MATCHES.resolve(experiment + ".csv")));
    }

    @ParameterizedTest
    @CsvSource({
        "stepped,step",
        "stepped,lanes",
        "leapt,leap",
        "tau-leapt,tau-leap",
        "long,tau-leap",
        "long-guard,tau-leap"
    })
    @Tag("thorough")
    void everyBuiltInPlaysAsItWasReleased(String experiment, String engine) {
        Cli.ok("run", MATCHES.resolve(experiment + ".yaml"), "--engine", engine, "--out", out);

        assertThat(out.resolve("runs.csv")).hasSameTextualContentAs(MATCHES.resolve(experiment + ".csv"));
    }

    /** The textbook's exp3 uses the platform's own exp, whose last bit a long match magnifies. */
    @Test
    @Tag("thorough")
    void everyTextbookTwinButThoseOfExp3PlaysTheSame() throws IOException {
        Cli.ok("run", MATCHES.resolve("stepped.yaml"), "--engine", "textbook", "--out", out);

        assertThat(withoutExp3(out.resolve("runs.csv"))).isEqualTo(withoutExp3(MATCHES.resolve("stepped.csv")));
    }

    private static List<String> withoutExp3(Path runs) throws IOException {
        return Files.readAllLines(runs).stream()
                .filter(row -> !row.matches("[^,]*exp3(-printed)?,.*"))
                .toList();
    }
}
