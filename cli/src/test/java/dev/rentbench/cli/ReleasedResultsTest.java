package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A seed gives the bytes that it gave in the last release, which wrote the files in {@code released/matches}. */
class ReleasedResultsTest {
    private static final Path MATCHES = Path.of("..", "released", "matches");

    @TempDir
    Path out;

    @ParameterizedTest
    @CsvSource({"stepped,step", "stepped,lanes", "leapt,leap"})
    void everyBuiltInPlaysAsItWasReleased(String experiment, String engine) {
        Cli.ok("run", MATCHES.resolve(experiment + ".yaml"), "--engine", engine, "--out", out);

        assertThat(out.resolve("runs.csv")).hasSameTextualContentAs(MATCHES.resolve(experiment + ".csv"));
    }

    /** The textbook's exp3 uses the platform's own exp, whose last bit a long match magnifies. */
    @Test
    void everyTextbookTwinButThoseOfExp3PlaysTheSame() throws IOException {
        Cli.ok("run", MATCHES.resolve("stepped.yaml"), "--engine", "textbook", "--out", out);

        assertThat(withoutExp3(out.resolve("runs.csv"))).isEqualTo(withoutExp3(MATCHES.resolve("stepped.csv")));
    }

    private static List<String> withoutExp3(Path runs) throws IOException {
        return Files.readAllLines(runs).stream()
                .filter(row -> !row.matches("exp3(-printed)?,.*"))
                .toList();
    }
}
