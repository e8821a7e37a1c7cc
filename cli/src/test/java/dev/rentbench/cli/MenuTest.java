package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.experiments.text.JsonTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class MenuTest {
    /** The expected values are from SciPy's solver. */
    @Test
    void menuMatchesTheReferenceCases() throws IOException {
        Path file = Cli.resource("cases/static.json");
        for (JsonNode expected : JsonTree.parse(Files.readString(file), file)) {
            List<Object> command = new ArrayList<>(List.of(
                    "menu",
                    "--json",
                    "--types",
                    expected.get("types"),
                    "--prior",
                    expected.get("prior"),
                    "--epsilon",
                    expected.get("epsilon")));
            command.addAll(expected.get("grid").isNull() ? List.of() : List.of("--grid", expected.get("grid")));
            JsonNode actual = Cli.ok(command.toArray()).json();
            assertThat(actual.get("revenue").asDouble())
                    .as("%s", expected)
                    .isCloseTo(expected.get("revenue").asDouble(), within(1e-7));
            for (int i = 0; i < expected.path("utility").size(); i++) {
                assertThat(actual.get("utility").get(i).asDouble())
                        .isCloseTo(expected.get("utility").get(i).asDouble(), within(1e-7));
            }
        }
    }
}
