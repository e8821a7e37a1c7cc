package dev.rentbench.audit.menu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.text.JsonTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class MenuSolutionTest {
    /** The expected values come from SciPy's solver. */
    @Test
    void matchesTheReferenceCases() throws IOException {
        Path file = Path.of("src", "test", "resources", "static-menus.json");
        for (JsonNode expected : JsonTree.parse(Files.readString(file), file)) {
            String market = "{types: " + expected.get("types") + ", prior: " + expected.get("prior") + "}";
            MenuSolution actual = MenuSolution.of(
                    Population.read(Yaml.read(market, "a case")),
                    expected.get("epsilon").asDouble(),
                    expected.get("grid").isNull() ? 0 : expected.get("grid").asInt(),
                    Optional.empty());

            assertThat(actual.revenue())
                    .as("%s", expected)
                    .isCloseTo(expected.get("revenue").asDouble(), within(1e-7));
            for (int i = 0; i < expected.path("utility").size(); i++) {
                assertThat(actual.rows().get(i).leastUtility())
                        .isCloseTo(expected.get("utility").get(i).asDouble(), within(1e-7));
            }
        }
    }
}
