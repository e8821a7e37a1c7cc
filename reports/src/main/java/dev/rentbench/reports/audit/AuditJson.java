package dev.rentbench.reports.audit;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Finding;
import dev.rentbench.core.Money;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.results.Estimate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;

/** The structure of an audit's JSON output. Money is in the user's currency. */
record AuditJson(
        double staticRevenue,
        List<Double> staticUtility,
        OptionalLong protectionHorizon,
        OptionalLong unbrokenHorizon,
        List<Horizon> horizons,
        String verdict,
        List<String> warnings) {
    /**
     * The results at one horizon. Each entry of {@code measures} is written as a field of this object, and not in a
     * nested object.
     */
    @JsonPropertyOrder({"horizon", "attack", "replications", "measures", "attacksTried", "approximate", "cutShort"})
    record Horizon(
            long horizon,
            Map<String, Object> attack,
            int replications,
            @JsonAnyGetter Map<String, Object> measures,
            int attacksTried,
            boolean approximate,
            boolean cutShort) {}

    static AuditJson of(AuditResult audit, String verdict) {
        Population population = audit.population();
        Money money = population.money();
        return new AuditJson(
                money.fromMicros(audit.benchmark().revenue()),
                population.types().stream()
                        .map(type -> money.fromMicros(audit.rent(type)))
                        .toList(),
                audit.protection().map(Audit.Protection::proved).orElse(OptionalLong.empty()),
                audit.protection().map(Audit.Protection::unbroken).orElse(OptionalLong.empty()),
                audit.asked().stream()
                        .map(finding -> new Horizon(
                                finding.horizon(),
                                finding.best().attack(),
                                finding.best().replications(),
                                measures(finding, population),
                                finding.attacksTried(),
                                finding.best().approximate(),
                                finding.cutShort()))
                        .toList(),
                verdict,
                audit.warnings());
    }

    private static Map<String, Object> measures(Finding finding, Population population) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (AuditMeasure measure : AuditMeasure.ALL) {
            Function<Estimate, Double> shown = value -> measure.unit().shown(population.money(), value.mean());
            fields.put(
                    measure.key(),
                    measure.byType()
                            ? population.types().stream()
                                    .map(type -> shown.apply(measure.formula().of(finding, type)))
                                    .toList()
                            : shown.apply(measure.of(finding)));
            measure.attack()
                    .ifPresent(trial -> fields.put(
                            measure.key() + "_attack", trial.apply(finding).attack()));
        }
        return fields;
    }
}
