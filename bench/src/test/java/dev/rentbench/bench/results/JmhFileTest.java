package dev.rentbench.bench.results;

import static dev.rentbench.bench.results.ResultFiles.CSV;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.experiments.files.SavedFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JmhFileTest {
    private static final String JSON = """
        [{"benchmark": "a.B.run", "mode": "avgt", "threads": 1,
        "params": {"é": "€"}, "secondaryMetrics": {"gc.alloc.rate": {"score": 1}},
        "primaryMetric": {"score": 100.0, "scoreUnit": "ns/op", "rawData": [[100], [101], [99], [100.5], [99.5]]}}]""";

    @TempDir
    Path directory;

    @Test
    void csvIsReadInAnyLocaleDelimiterOrEncoding() throws IOException {
        Map<String, byte[]> forms = new LinkedHashMap<>(SavedFiles.encodings(CSV));
        Stream.of(
                        CSV.replace(',', ';').replaceAll("(\\d)\\.(\\d)", "$1,$2"),
                        CSV.replaceAll(",(\\d+)\\.(\\d)", ",\"$1,$2\""),
                        "Nightly run\n\n" + CSV.replace(',', '\t').replace("Score", "SCORE"),
                        CSV.replace("1234.5", "\"1,234.5\""))
                .forEach(text -> forms.put(text, text.getBytes(StandardCharsets.UTF_8)));
        for (Map.Entry<String, byte[]> form : forms.entrySet()) {
            assertThat(JmhFile.read(Files.write(directory.resolve("r.csv"), form.getValue()))
                            .scores()
                            .values())
                    .as(form.getKey())
                    .singleElement()
                    .satisfies(score -> {
                        assertThat(score.value()).isEqualTo(1234.5);
                        assertThat(score.allocation()).isEqualTo(24);
                        assertThat(score.id().params()).isEqualTo(Map.of("size", "10"));
                    });
        }
    }

    @Test
    void jsonIsReadInAnyEncoding() throws IOException {
        for (Map.Entry<String, byte[]> form : SavedFiles.encodings(JSON).entrySet()) {
            assertThat(JmhFile.read(Files.write(directory.resolve("form"), form.getValue()))
                            .scores()
                            .values())
                    .as(form.getKey())
                    .singleElement()
                    .satisfies(score -> {
                        assertThat(score.id())
                                .isEqualTo(new BenchmarkId("a.B.run", "avgt", new TreeMap<>(Map.of("é", "€")), 1));
                        assertThat(score.forkMeans()).containsExactly(100.0, 101.0, 99.0, 100.5, 99.5);
                    });
        }
    }

    /** JMH wrote these files in Arabic, Persian and German locales, among others. */
    @ParameterizedTest
    @CsvSource({
        "results.txt, 10.12",
        "ar.csv, 98191295.056618",
        "fa.csv, 115198138.162262",
        "de.csv, 129534459.674296",
        "ar.txt, 176839808.98",
        "fa.txt, 112420331.991",
        "de.txt, 188226142.998"
    })
    void textAndOtherDigitsAreRead(String name, double first) {
        JmhFile file = JmhFile.read(ResultFiles.stored(name));
        assertThat(Comparison.of(file, file, 0.05).changes().get(0).before()).isCloseTo(first, within(1e-6));
    }

    @Test
    void histogramsGiveForkMeans() throws IOException {
        String sampled = ResultFiles.entry("sample", "ns/op", 25, "[[[[10, 1], [30, 3]]], [[[25, 4]], []]]", "")
                .replace("rawData", "rawDataHistogram");
        assertThat(JmhFile.read(ResultFiles.file(directory, sampled)).scores().values())
                .singleElement()
                .extracting(Score::forkMeans)
                .isEqualTo(List.of(25.0, 25.0));
    }

    @Property(seed = "1", tries = 1500)
    @Tag("thorough")
    void manyMoreMangledFilesGiveAComparisonOrAClearError(@ForAll long seed) throws IOException {
        aMangledFileGivesAComparisonOrAClearError(seed);
    }

    @Property(seed = "1", tries = 150)
    void aMangledFileGivesAComparisonOrAClearError(@ForAll long seed) throws IOException {
        SavedFiles.assertSurvivesMangling(
                seed % 2 == 0 ? CSV : JSON,
                seed,
                file -> assertThat(Comparison.of(JmhFile.read(file), JmhFile.read(file), 0.05)
                                .isRegression())
                        .isFalse());
    }
}
