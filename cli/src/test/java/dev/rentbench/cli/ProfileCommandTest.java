package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.experiments.files.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A JVM can run only one async-profiler at a time, so each of these tests starts a JVM of its own. */
@Tag("thorough")
class ProfileCommandTest {
    @TempDir
    Path directory;

    @Test
    void theFilesHaveARowForEachPairingAndForEachHorizon() throws IOException, InterruptedException {
        assertThat(start("1e3,1e4", "--json").waitFor()).as(this::log).isZero();

        assertThat(Files.readAllLines(directory.resolve("profile.csv")))
                .hasSize(2)
                .first()
                .isEqualTo("learner,principal,engine,seconds,share_of_time,ns_a_period,leapt,bytes_a_match,"
                        + "bytes_a_period,cpu_seconds,cpu_ns_a_period");
        assertThat(Cli.table(directory.resolve("horizons.csv")))
                .map(row -> row.get("horizon") + " " + row.get("matches"))
                .containsExactly("1000 1", "10000 1");
        assertThat(log()).contains("\"horizon\":10000,\"finished\":true,\"matches\":1,", "\"stopped\":false");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--threads=1", "--jfr"})
    void aSweepThatIsStoppedStillWritesItsProfile(String flag) throws IOException, InterruptedException {
        Process sweep = start("1e13", flag);
        try {
            // The first report of progress comes after three seconds of play.
            while (sweep.isAlive() && !log().contains("matches, about")) {
                Thread.sleep(50);
            }
            sweep.destroy();
            assertThat(sweep.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            sweep.destroyForcibly();
        }

        assertThat(log()).contains("unfinished", "The sweep was stopped").doesNotContain("Exception");
        assertThat(directory.resolve("stacks.collapsed")).content().contains("dev/rentbench/");
        assertThat(directory.resolve("profile.html")).content().contains("The sweep was stopped");
    }

    private Process start(String horizons, String flag) throws IOException {
        String words = "profile --learners ucb --principals myerson --types 0.3 --replications 1 --engine step";
        List<Object> command = new ArrayList<>(List.of(words.split(" ")));
        command.addAll(List.of("--horizons", horizons, "--out", directory, flag));
        return Cli.start(StoreTest.QUICK_START, directory.resolve("log"), command.toArray());
    }

    private String log() {
        return TextFile.read(directory.resolve("log"), 1);
    }
}
