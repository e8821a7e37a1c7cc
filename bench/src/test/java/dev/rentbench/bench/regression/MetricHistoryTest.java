package dev.rentbench.bench.regression;

import static dev.rentbench.bench.regression.MetricFiles.counted;
import static dev.rentbench.bench.regression.MetricFiles.judging;
import static dev.rentbench.bench.regression.MetricFiles.metric;
import static dev.rentbench.bench.regression.MetricFiles.timed;
import static dev.rentbench.bench.results.Metric.ALLOCATION;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks that a history follows secondary metrics and exact counts. */
class MetricHistoryTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "gc.alloc.rate.norm, B/op, 100 100 100 400 400 400, c3 4.0",
        "gc.alloc.rate.norm, B/op, 0 0.001 0 24 24 24, c3 Infinity",
        "gc.alloc.rate.norm, B/op, 24 24 24 0 0 0, c3 0.0",
        "gc.alloc.rate.norm, B/op, 0.001 0.001 0.001 0.5 0.5 0.5, ''",
        "gc.alloc.rate.norm, B/op, 2 2 2 2.5 2.5 2.5, ''",
        "gc.alloc.rate.norm, B/op, 24 24 48 24 24 24, ''",
        "retries, #/op, 0 0 0 0 0 0, ''",
        "retries, #/op, 0 0 0 0.2 0.2 0.2, c3 Infinity",
        "IPC, insns/clk, 3 3 3 1.5 1.5 1.5, c3 2.0"
    })
    void aLastingChangeOfAMetricIsFound(String name, String unit, String values, String expected) throws IOException {
        String[] each = values.split(" ", -1);
        for (int commit = 0; commit < each.length; commit++) {
            add(commit, timed(metric(name, unit, Double.parseDouble(each[commit]))));
        }
        assertThat(String.join(",", found(name))).isEqualTo(expected);
        assertThat(found()).isEmpty();
    }

    @Test
    void runsWithoutTheMetricAreLeftOutAndTheNewestIsWarnedOf() throws IOException {
        for (int commit = 0; commit < 8; commit++) {
            add(commit, commit == 1 || commit == 7 ? timed() : timed(metric(ALLOCATION, "B/op", commit < 4 ? 8 : 16)));
        }
        assertThat(found(ALLOCATION)).containsExactly("c4 2.0");
        assertThat(History.read(directory, judging(ALLOCATION)).warnings())
                .singleElement()
                .asString()
                .contains(ALLOCATION, "c7");
    }

    @Test
    void everyMoveOfAnExactCountIsFoundEvenIfItIsRevertedOrNewest() throws IOException {
        long[] work = {1000, 2000, 1000, 1010, 1000, 1020};
        for (int commit = 0; commit < work.length; commit++) {
            add(commit, counted(work[commit], commit < 4 ? 0 : 3));
        }
        assertThat(found("allocations")).containsExactly("c1 2.0", "c2 0.5", "c5 1.02", "c4 Infinity");
    }

    private void add(int commit, String entry) throws IOException {
        Files.writeString(directory.resolve("c" + commit + ".json"), "[" + entry + "]");
    }

    private List<String> found(String... metrics) {
        return History.read(directory, judging(metrics)).changePoints().stream()
                .map(change -> change.commit(0) + " " + change.shift().slowdown())
                .toList();
    }
}
