package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class MenuTest {
    @Test
    void theSolutionIsPrintedAsJson() {
        JsonNode solution = Cli.ok("menu", "--json", "--types", "0.2,0.4", "--prior", "0.6,0.4")
                .json();

        assertThat(solution.get("revenue").asDouble()).isCloseTo(0.2, within(1e-7));
        assertThat(solution.get("utility")).extracting(JsonNode::asDouble).containsExactly(0.0, 0.2);
    }

    @Test
    void epsilonAndTheGridReachTheSolver() {
        assertThat(Cli.ok("menu", "--types", "0.2,0.4", "--prior", "0.6,0.4", "--epsilon", 0.08, "--grid", 10)
                        .out())
                .contains("Rev^0.08_(10) = 0.312");
    }
}
