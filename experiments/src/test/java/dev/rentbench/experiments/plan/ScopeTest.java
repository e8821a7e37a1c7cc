package dev.rentbench.experiments.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.results.Cell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks which matches an experiment has when its principals play only some learners and horizons. */
class ScopeTest {
    private static final Catalogs CATALOGS = Catalogs.with(List.of());
    private static final String GAME = "types: 0.4\nhorizons: [100, 1e6]\nlearners: [ucb, se]\n";
    private static final String LIMITED = GAME + """
            principals:
              - {name: bait, only: {learners: ucb, horizons: 1e6}}
              - {name: bait, only: {learners: [se]}}
              - {name: creep, label: early, only: {horizons: [100]}}
            """;

    @TempDir
    Path directory;

    @Test
    void aPrincipalPlaysOnlyTheLearnersAndHorizonsThatItNames() throws IOException {
        Plan plan = plan(LIMITED, Map.of());

        assertThat(matches(plan))
                .containsExactly(
                        "ucb, bait for ucb at 1e6, 1000000",
                        "ucb, early, 100",
                        "se, bait for se, 100",
                        "se, bait for se, 1000000",
                        "se, early, 100");
        assertThat(plan.warnings()).noneMatch(warning -> warning.contains("plays no match"));
        assertThat(plan.experiment().entrants().principals().values())
                .allMatch(principal -> principal.parameters().isEmpty());
    }

    @Test
    void aScopeChangesNoSeedAndNoStoredIdentity() throws IOException {
        Plan whole = plan(GAME + "principals: [bait, creep]", Map.of());

        assertThat(keys(whole)).hasSize(8).containsAll(keys(plan(LIMITED, Map.of())));
    }

    @Test
    void flagsSelectAPartOfTheFile() throws IOException {
        Plan plan = plan(LIMITED, Map.of("learners", flag("learners", "ucb,ue"), "horizons", flag("horizons", "1e6")));

        assertThat(matches(plan)).containsExactly("ucb, bait for ucb at 1e6, 1000000");
        assertThat(plan.warnings()).contains("ue plays no match at T = 1e6: each principal's 'only' leaves it out");
        assertThatThrownBy(() ->
                        plan(LIMITED, Map.of("learners", flag("learners", "ue"), "horizons", flag("horizons", "1e6"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no match to play: each principal's 'only'");
    }

    @Test
    void aMisspeltLearnerIsRefusedWhenBothListsAreFlags() {
        Map<String, Node> flags = Map.of(
                "learners", flag("learners", "ucb"),
                "principals", flag("principals", "creep, {name: bait, only: {learners: ubc}}"));

        assertThatThrownBy(() -> plan(LIMITED, flags)).hasMessageContaining("did you mean 'ucb'?");
    }

    @Test
    void inTheTourEachLearnerMeetsOneAttackAtEachHorizon() {
        Plan tour = PreparedExperiment.prepare(ExperimentSource.ofTour(), CATALOGS, EngineChoice.of(Engine.TAU_LEAP))
                .plan();

        assertThat(tour.cells())
                .extracting(PlannedCell::cell)
                .extracting(cell -> cell.learner() + " " + cell.horizon() + " " + cell.type())
                .hasSize(9 * 4 * 2)
                .doesNotHaveDuplicates()
                .contains("guard 1000000000000 0.4");
        assertThat(tour.cells()).allMatch(PlannedCell::leaps);
        assertThat(tour.warnings()).isEmpty();
    }

    private Plan plan(String yaml, Map<String, Node> flags) throws IOException {
        Path file = Files.writeString(directory.resolve("x.yaml"), yaml);
        return PreparedExperiment.prepare(ExperimentSource.ofFile(file, flags), CATALOGS, EngineChoice.of(Engine.AUTO))
                .plan();
    }

    private static Node flag(String name, String text) {
        return Yaml.readFlag("--" + name, text);
    }

    private static List<String> matches(Plan plan) {
        return plan.cells().stream()
                .map(PlannedCell::cell)
                .map((Cell cell) -> cell.learner() + ", " + cell.principal() + ", " + cell.horizon())
                .toList();
    }

    private static List<String> keys(Plan plan) {
        return plan.cells().stream()
                .map(planned -> planned.seedKey().get() + " " + planned.cell().identity())
                .toList();
    }
}
