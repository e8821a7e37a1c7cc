package dev.rentbench.reports.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.results.JmhFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonPageTest {
    @Test
    void thePageHasTheWorstSlowdownFirstAndDrawsTheThreshold(@TempDir Path directory) throws IOException {
        Path examples = Path.of("..", "examples", "jmh");
        Comparison comparison = Comparison.of(
                JmhFile.read(examples.resolve("after.json")), JmhFile.read(examples.resolve("before.json")), 0.05);

        new ComparisonReport(comparison, Set.of()).page("a command").write(directory.resolve("compare.html"));

        String page = Files.readString(directory.resolve("compare.html"));
        assertThat(Pattern.compile("<tr><td.*\n<td [^>]*data-value=\"([^\"]+)")
                        .matcher(page)
                        .results()
                        .map(row -> Double.valueOf(row.group(1)))
                        .toList())
                .hasSizeGreaterThan(1)
                .isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(page).contains("{\"label\":\"threshold\",\"y\":1.05}");
    }
}
