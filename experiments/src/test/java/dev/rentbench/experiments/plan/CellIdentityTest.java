package dev.rentbench.experiments.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.input.Catalogs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The store reuses a match only for a cell of the same identity, so anything that affects results must change it. */
class CellIdentityTest {
    @TempDir
    Path directory;

    @Test
    void aChangedSeedPriorGameEngineOrLogNeverMeetsOldResults() throws IOException {
        Path log = Files.writeString(directory.resolve("p.txt"), "0.1\n");
        List<String> all = new ArrayList<>(identities("seed: 1", Engine.AUTO));
        assertThat(identities("replications: 2", Engine.AUTO)).isEqualTo(all);

        for (String change : List.of("seed: 2", "prior: [0.1, 0.9]", "actions: 4")) {
            all.addAll(identities(change, Engine.AUTO));
        }
        all.addAll(identities("seed: 1", Engine.STEP));
        Files.writeString(log, "0.11\n");
        all.addAll(identities("seed: 1", Engine.AUTO));

        assertThat(all).hasSize(12).doesNotHaveDuplicates();
    }

    private List<String> identities(String key, Engine engine) throws IOException {
        Path file = Files.writeString(
                directory.resolve("x.yaml"),
                "{types: [0.2, 0.4], horizons: 100, learners: ucb, principals: {name: log, file: p.txt}, " + key + "}");
        ExperimentSource source = ExperimentSource.ofFile(file, Map.of());
        return PreparedExperiment.prepare(source, Catalogs.with(List.of()), EngineChoice.of(engine))
                .plan()
                .cells()
                .stream()
                .map(planned -> planned.cell().identity())
                .toList();
    }
}
