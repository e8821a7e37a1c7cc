package dev.rentbench.reports.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.AuditSubject;
import dev.rentbench.core.config.Context;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.text.JsonTree;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class AuditReportTest {
    private static final String USUAL = "{types: [0.2, 0.4], prior: [0.6, 0.4]}";

    @Test
    void aRandomLearnerIsEstimatedOnFreshSeedsAndNothingIsProvedOfIt() {
        JsonNode result = json(audit("exp3", USUAL, 1000, 0.002, Optional.of(0.01)));

        JsonNode found = result.get("horizons").get(0);
        assertThat(found.get("replications").asInt()).isGreaterThan(1);
        assertThat(List.of(found.get("revenue_ceiling"), found.get("rent_floor"), result.get("protection_horizon")))
                .allMatch(JsonNode::isNull);
        assertThat(result.get("verdict").asString())
                .contains("Nothing is proved")
                .doesNotContain("protected");
    }

    /** UE-T loses 1.4 times its radius of √(2 ln T / N), which is 1% of the rent of 0.2 near T = 1e11. */
    @Test
    @Tag("thorough")
    void protectionIsProvedFromALaterHorizonThanNoAttackBreaksIt() {
        JsonNode result = json(audit("ue-t", USUAL, 10_000_000_000_000L, 0.02, Optional.of(0.99)));

        assertThat(result.get("unbroken_horizon").asLong()).isBetween(10_000_000_000L, 1_000_000_000_000L);
        assertThat(result.get("protection_horizon").asLong())
                .isGreaterThanOrEqualTo(result.get("unbroken_horizon").asLong());
        assertThat(result.get("verdict").asString()).contains("99% of its rent is protected, by proof");
        assertThat(json(audit("se", USUAL, 1_000_000, 0.02, Optional.of(0.9)))
                        .get("protection_horizon")
                        .isNull())
                .isTrue();
    }

    @Test
    void theTerminalShowsEveryTypeAndTheMoneyLost() {
        String types = "{types: [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.42, 0.45]}";

        String text = new AuditReport(audit("ue", types, 10_000, 0.002, Optional.empty())).toText();

        assertThat(text)
                .containsPattern("under the attack type \\S+ gets \\S+ a period less")
                .containsPattern("(?m)^ *0\\.42 ")
                .containsPattern("(?m)^ *0\\.45 ");
    }

    @Test
    void aProvedFloorComesFirstAndASearchedShareIsAnUpperLimit() {
        AuditResult audit = audit("ue-t", USUAL, 100_000_000, 0.001, Optional.empty());

        List<String> sentences = new Verdict(audit, IntervalFormat.TERMINAL).sentences();

        assertThat(sentences.get(0)).matches("Proved: at T = 1e8, ue-t keeps at least \\d+% of its rent against .*");
        assertThat(sentences.get(1)).matches("It keeps at most \\d+% of its rent, and a seller that is told .*");
    }

    private static AuditResult audit(String learner, String types, long horizon, double effort, Optional<Double> keep) {
        Population population = Population.read(Yaml.read(types, "the test"));
        int actions = population.types().size() + 1;
        Catalogs catalogs = Catalogs.with(List.of());
        AuditSubject subject = new AuditSubject(
                catalogs.learners().configure(learner, Context.of(actions)), population, actions, catalogs, false);
        return new Audit(subject, effort, Optional.empty(), any -> {}).run(List.of(horizon), keep);
    }

    private static JsonNode json(AuditResult audit) {
        return JsonTree.parse(new AuditReport(audit).toJson(), Path.of("audit.json"));
    }
}
