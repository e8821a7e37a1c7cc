package dev.rentbench.reports.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditSubject;
import dev.rentbench.audit.claims.Claim;
import dev.rentbench.audit.claims.Claims;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Setting;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.text.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that the reports of audits and claims leave out no figure that a reader needs. */
class AuditFiguresTest {
    @Test
    void everyFigureOfAClaimHasItsMeaningAndItsLimit() {
        List<Claim.Checked> checked = Claims.all().stream()
                .filter(claim -> List.of("rate-one-half", "ucb-impossibility").contains(claim.name()))
                .map(Claim::check)
                .toList();

        assertThat(checked).allMatch(Claim.Checked::passes);
        assertThat(new ClaimsReport(checked).toText())
                .containsPattern("rate-one-half +0.48 to 0.56 +exponent of T")
                .containsPattern("ucb-impossibility +at least 0.99 +the least share");
    }

    @Test
    void anAuditOfOneHorizonAndManyTypesShowsEveryTypeOverTime(@TempDir Path directory) throws IOException {
        List<String> types = IntStream.rangeClosed(1, 10)
                .mapToObj(i -> Figures.full(0.04 * i))
                .toList();
        Catalogs catalogs = Catalogs.with(List.of());
        AuditSubject subject = new AuditSubject(
                catalogs.learners().configure(new Setting(new Node.Scalar("ue", "the test"), Context.of(3))),
                Population.read(Yaml.read("types: " + types, "the test")),
                3,
                catalogs,
                false);

        AuditReport report = new AuditReport(
                new Audit(subject, 0.001, Optional.empty(), effort -> {}).run(List.of(1000L), Optional.empty()));
        report.page("a command").write(directory.resolve("audit.html"));

        assertThat(types)
                .allSatisfy(type ->
                        assertThat(report.toText()).containsPattern("(?m)^ *" + type + " +0\\.\\d+ +-?0\\.\\d+$"));
        assertThat(Files.readString(directory.resolve("audit.html")))
                .contains("Share of plays")
                .doesNotContain("horizon T");
    }
}
