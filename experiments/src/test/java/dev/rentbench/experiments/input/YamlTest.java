package dev.rentbench.experiments.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.core.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class YamlTest {
    @Test
    void mergeKeysAreMerged() {
        String merged =
                "{<<: [&a {name: exp3, eta: 1}, {eta: 2, label: x}], max-horizon: 5, label: y, other: {<<: *a}}";

        assertThat(Yaml.inline(Yaml.read(merged, "test")))
                .isEqualTo("{name: exp3, eta: 1, label: y, max-horizon: 5, other: {name: exp3, eta: 1}}");
        assertThatThrownBy(() -> Yaml.readFlag("--learners", "{<<: ucb}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("merges a map");
    }

    @Test
    void aGuessedEncodingGetsAWarning(@TempDir Path directory) throws IOException {
        Path file =
                Files.writeString(directory.resolve("x.yaml"), "label: Наша модель", Charset.forName("windows-1251"));
        List<String> warnings = new ArrayList<>();

        Yaml.readFile(file, warnings::add);

        assertThat(warnings).singleElement().asString().contains("x.yaml", "encoding was guessed");
    }
}
