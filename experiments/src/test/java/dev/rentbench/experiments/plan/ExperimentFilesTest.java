package dev.rentbench.experiments.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.files.SavedFiles;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.results.Cell;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentFilesTest {
    private static final String YAML = """
            # Café
            max-price: 2000
            types: [800, 1600.5]
            prior: [0.6, 0.4]
            horizons: [1e6]
            learners: [{name: exp3, label: é, eta: [0.1, 1]}, ucb]
            principals:
              - &free {name: menu, allocation: [0, 1, 0.5], payment: [0, 0, 3]}
              - {name: schedule, stages: [{periods: 9, allocation: [0, 1, 1], payment: [0, 1, 2]}]}
              - {name: split, shade: 0.1}
            """;

    @TempDir
    Path directory;

    @Test
    void everyEncodingAndSpellingIsTheSameExperiment() throws IOException {
        Map<String, byte[]> forms = new LinkedHashMap<>(SavedFiles.encodings(YAML));
        forms.put(
                "spreadsheet numbers",
                YAML.replace("2000", "€2.000,00")
                        .replace("1600.5", "'1600,5'")
                        .replace("1e6", "10^6")
                        .getBytes(StandardCharsets.UTF_8));
        String json = Yaml.inline(Yaml.read(YAML, "x")).replaceAll("([\\w-]+):", "\n\t\"$1\":");
        forms.put("JSON with tabs", json.getBytes(StandardCharsets.UTF_8));
        List<Cell> expected = cells(Files.writeString(directory.resolve("x.yaml"), YAML));
        assertThat(expected).hasSize(18).first().extracting(Cell::learner).isEqualTo("é eta=0.1");
        for (Map.Entry<String, byte[]> form : forms.entrySet()) {
            assertThat(cells(Files.write(directory.resolve("x.yaml"), form.getValue())))
                    .as(form.getKey())
                    .isEqualTo(expected);
        }
    }

    @Property(seed = "1", tries = 300)
    void aMangledExperimentGivesAPlanOrAClearError(@ForAll long seed) throws IOException {
        SavedFiles.assertSurvivesMangling(YAML, seed, ExperimentFilesTest::cells);
    }

    @Property(seed = "1", tries = 2000)
    @Tag("thorough")
    void manyMoreMangledExperimentsDoToo(@ForAll long seed) throws IOException {
        aMangledExperimentGivesAPlanOrAClearError(seed);
    }

    private static List<Cell> cells(Path file) {
        return PreparedExperiment.prepare(
                        ExperimentSource.ofFile(file, Map.of()), Catalogs.with(List.of()), EngineChoice.of(Engine.AUTO))
                .describe("", "")
                .cells();
    }
}
