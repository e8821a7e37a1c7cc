package dev.rentbench.bench.results;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.bench.regression.Comparison;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DisturbancesTest {
    private static final Provenance ALONE =
            new Provenance("abc", Instant.EPOCH, 1, Instant.EPOCH, "VM", "CPU", 2, "Linux", "", 1, false);
    private static final Provenance PAIRED = ALONE.interleaved("pair", 1);
    private static final Load BUSY = new Load(8, 6, 0.31, 4.25);

    @TempDir
    Path directory;

    @Test
    void theLoadIsSavedAndAFileWithoutItStillOpens() throws IOException {
        for (Provenance saved : List.of(ALONE, ALONE.under(BUSY), ALONE.under(new Load(1, 0, 1, Double.NaN)))) {
            assertThat(run(saved, "cpu.share", 100).provenance()).contains(saved);
        }
    }

    @Test
    void aComparisonSaysWhichRunMetABusyMachine() throws IOException {
        assertThat(warnings(run(ALONE, "cpu.share", 100), run(ALONE.under(BUSY), "cpu.share", 100)))
                .singleElement()
                .asString()
                .startsWith("in the run after, the machine was busy")
                .contains("6 of 8 checks", "31% of a core", "4.3", "--work");
    }

    @Test
    void pairedRunsShareOneWarning() throws IOException {
        assertThat(warnings(run(PAIRED.under(BUSY), "cpu.share", 40), run(PAIRED.under(BUSY), "cpu.share", 40)))
                .singleElement()
                .asString()
                .startsWith("the machine was busy");
    }

    @Test
    void aHighLoadAverageOrARareSpikeIsNoWarning() throws IOException {
        assertThat(Disturbances.of(run(ALONE.under(new Load(50, 1, 0.5, 60)), "cpu.share", 99)))
                .isEmpty();
    }

    @Test
    void theResultsAloneShowABenchmarkThatWaitedForACore() throws IOException {
        assertThat(Disturbances.of(run(ALONE, "cpu.share", 50)))
                .singleElement()
                .asString()
                .contains("busy", "B.run got less than 80% of a core");
        assertThat(warnings(run(PAIRED, "cpu.share", 99), run(PAIRED, "cpu.share", 50)))
                .isEmpty();
    }

    @Test
    void unsteadyAndUnpinnedForksAreNamed() throws IOException {
        assertThat(Disturbances.of(run(ALONE, "warmup.unsteady", 0))).isEmpty();
        assertThat(warnings(run(PAIRED, "warmup.unsteady", 1), run(PAIRED, "turns.unpinned", 2)))
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("B.run was not steady"),
                        warning -> assertThat(warning).contains("B.run could not be pinned"));
    }

    private static List<String> warnings(JmhFile before, JmhFile after) {
        return Comparison.of(before, after, 0.05).warnings();
    }

    private JmhFile run(Provenance provenance, String metric, double score) throws IOException {
        String metrics = "\"secondaryMetrics\": {\"" + metric + "\": {\"score\": " + score + "}},";
        Path file = ResultFiles.file(directory, ResultFiles.entry("avgt", "ns/op", 100, ResultFiles.STEADY, metrics));
        provenance.writeBeside(file);
        return JmhFile.read(file);
    }
}
