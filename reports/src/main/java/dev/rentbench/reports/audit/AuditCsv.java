package dev.rentbench.reports.audit;

import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Finding;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Node;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.Entrant;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.reports.table.Csv;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code audit.csv}, which has a row for each learner and audited horizon. A figure's column has the name of its
 * key in the JSON. Money is in the user's currency, and a figure that does not exist is left empty.
 */
public final class AuditCsv {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /** A learner as the user wrote it, and its audit. */
    public record Audited(Entrant learner, AuditResult audit) {}

    private AuditCsv() {}

    /** Writes the audits, which must share their types and be at least one. */
    public static void write(Writer out, List<Audited> audits) throws IOException {
        List<String> parameters = audits.stream()
                .flatMap(audited -> audited.learner().parameters().keySet().stream())
                .distinct()
                .toList();
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Audited audited : audits) {
            audited.audit().all().forEach(finding -> rows.add(row(audited, finding, parameters)));
        }
        CSVPrinter printer = Csv.printer(out, rows.get(0).keySet().toArray(String[]::new));
        for (Map<String, Object> row : rows) {
            printer.printRecord(row.values());
        }
    }

    private static Map<String, Object> row(Audited audited, Finding finding, List<String> parameters) {
        AuditResult audit = audited.audit();
        Money money = audit.population().money();
        List<AgentType> types = audit.population().types();
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("learner", Csv.text(audit.learner()));
        row.put("learner_name", Csv.text(audited.learner().name()));
        for (String parameter : parameters) {
            row.put(
                    "parameter_" + parameter.replace('-', '_'),
                    valueOf(audited.learner().parameters().get(parameter)));
        }
        row.put("horizon", finding.horizon());
        for (AuditMeasure measure : AuditMeasure.ALL) {
            for (AgentType type : measure.byType() ? types : types.subList(0, 1)) {
                String ending = measure.byType() ? "_" + type : "";
                Estimate figure = measure.unit().shown(money, measure.formula().of(finding, type));
                row.put(measure.key() + ending, Figures.full(figure.mean()));
                measure.marginKey().ifPresent(key -> row.put(key + ending, Figures.full(figure.margin())));
            }
        }
        OptionalLong toldAt = finding.told().period();
        row.put("told_at", toldAt.isPresent() ? Long.toString(toldAt.getAsLong()) : "");
        row.put(
                "static_revenue",
                Figures.full(money.fromMicros(audit.benchmark().revenue())));
        types.forEach(type -> row.put("static_utility_" + type, Figures.full(money.fromMicros(audit.rent(type)))));
        row.put("actions", audit.actions());
        row.put("replications", finding.best().replications());
        row.put("seed", audit.seed());
        row.put("approximate", finding.best().approximate());
        row.put("worst_regret_approximate", finding.regret().approximate());
        row.put("cut_short", finding.cutShort());
        row.put("attack", Json.write(finding.best().attack()));
        return row;
    }

    /** A number is written as it is, even a negative one, so that a plotting tool reads the column as numbers. */
    private static String valueOf(@Nullable Node parameter) {
        if (parameter == null) {
            return "";
        }
        String text = parameter instanceof Node.Scalar scalar ? scalar.text() : Yaml.inline(parameter);
        return NUMBER.matcher(text).matches() ? text : Csv.text(text);
    }
}
