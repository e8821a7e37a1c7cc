package dev.rentbench.bench.forks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.regression.Pairing;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.plan.EngineChoice;
import dev.rentbench.experiments.plan.ExperimentSource;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.principals.Principals;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlayCheckTest {
    @Test
    void playsEveryBuiltInThatTheOlderBuildHas(@TempDir Path directory) {
        Path file = PlayCheck.writeExperiment(name -> !name.equals("ogd") && !name.equals("bait"), directory);
        List<Cell> cells = PreparedExperiment.prepare(
                        ExperimentSource.ofFile(file, Map.of()), Catalogs.with(List.of()), EngineChoice.of(Engine.AUTO))
                .describe("", "")
                .cells();

        assertThat(cells.stream().map(Cell::learner).distinct())
                .hasSize(Learners.CATALOG.names().size() - 1)
                .doesNotContain("ogd");
        assertThat(cells.stream().map(Cell::principal).distinct())
                .hasSize(Principals.CATALOG.names().size() - 1)
                .doesNotContain("bait");
        assertThat(cells)
                .allMatch(cell -> cell.horizon() <= 100_000 || cell.engine().equals("leap"));
    }

    @Test
    void aMatchThatIsPlayedDifferentlyIsARegressionHoweverFast() {
        List<String> match = List.of("ucb", "bait", "0.4", "1000", "1");
        List<String> differences = PlayCheck.differences(
                Map.of(match, Map.of("won", "7")), Map.of(match, Map.of("won", "8", "new_column", "1")));
        assertThat(differences).singleElement().asString().contains("ucb against bait", "won was 7 and is 8");
        assertThat(new Comparison(List.of(), 0.05, Pairing.TURNS, List.of(), differences).isRegression())
                .isTrue();
        assertThat(PlayCheck.differences(
                        Map.of(match, Map.of("won", "7")), Map.of(match, Map.of("won", "7", "new_column", "1"))))
                .isEmpty();
    }
}
