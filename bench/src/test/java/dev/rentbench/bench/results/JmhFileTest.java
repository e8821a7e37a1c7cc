package dev.rentbench.bench.results;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.experiments.files.SavedFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JmhFileTest {
    private static final String CSV = """
            "Benchmark","Mode","Threads","Samples","Score","Score Error (99.9%)","Unit","Param: size"
            "a.B.run","avgt",1,5,1234.5,1.5,"us/op",10
            "a.B.run:·gc.alloc.rate.norm","avgt",1,5,24.0,NaN,"B/op",10
            """;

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

    @Property(seed = "1", tries = 1500)
    void aMangledFileGivesAComparisonOrAClearError(@ForAll long seed) throws IOException {
        SavedFiles.assertSurvivesMangling(
                seed % 2 == 0 ? CSV : JSON,
                seed,
                file -> assertThat(Comparison.of(JmhFile.read(file), JmhFile.read(file), 0.05)
                                .isRegression())
                        .isFalse());
    }
}
