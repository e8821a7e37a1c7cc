package dev.rentbench.cli;

import dev.rentbench.audit.AuditResult;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.results.Entrant;
import dev.rentbench.reports.audit.AuditCsv;
import dev.rentbench.reports.audit.AuditReport;
import dev.rentbench.reports.audit.ShortlistReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes an audit's output files. They are written again as each horizon finishes, so an audit that is stopped leaves
 * the results that it has.
 */
final class AuditFiles {
    private final Path directory;
    private final Console console;
    private final Map<String, AuditCsv.Audited> byLabel = new LinkedHashMap<>();

    AuditFiles(Path directory, Console console) {
        this.directory = directory;
        this.console = console;
    }

    Path directory() {
        return directory;
    }

    Path page() {
        return directory.resolve("audit.html");
    }

    void writeJson(String json) {
        OutputFile.write(directory.resolve("audit.json"), out -> out.write(json));
    }

    /** Writes all the files of an audit that has only this learner. */
    void writeAlone(Catalog.Variant<LearnerFactory> learner, AuditResult result) {
        AuditReport report = new AuditReport(result);
        writeCsv(learner, result);
        writeJson(report.toJson());
        report.page(console.command()).write(page());
    }

    /** Writes the rows and the page of one learner among several, in place of any that were written for it before. */
    void writeAmongSeveral(Catalog.Variant<LearnerFactory> learner, AuditResult result) {
        writeCsv(learner, result);
        int place = new ArrayList<>(byLabel.keySet()).indexOf(result.learner());
        new AuditReport(result).page(console.command()).write(directory.resolve(ShortlistReport.pageOf(place)));
    }

    private void writeCsv(Catalog.Variant<LearnerFactory> learner, AuditResult result) {
        Entrant entrant = new Entrant(result.learner(), learner.entry().name(), learner.parameters(), true);
        byLabel.put(result.learner(), new AuditCsv.Audited(entrant, result));
        OutputFile.write(directory.resolve("audit.csv"), out -> AuditCsv.write(out, List.copyOf(byLabel.values())));
    }
}
