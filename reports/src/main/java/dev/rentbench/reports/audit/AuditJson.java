package dev.rentbench.reports.audit;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Finding;
import dev.rentbench.audit.Told;
import dev.rentbench.audit.WorstRegret;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Money;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.results.Estimate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The structure of an audit's JSON output. Money is in the user's currency. */
record AuditJson(
        double staticRevenue,
        List<Double> staticUtility,
        OptionalLong protectionHorizon,
        OptionalLong unbrokenHorizon,
        long seed,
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
                audit.seed(),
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
            fields.put(measure.key(), value(measure, Estimate::mean, finding, population));
            measure.marginKey()
                    .ifPresent(key -> fields.put(key, value(measure, Estimate::margin, finding, population)));
        }
        addReplay(fields, AuditMeasure.RENT_NEAR_BEST, finding.nearBest());
        addReplay(fields, AuditMeasure.WORST_UTILITY, finding.harmful());

        WorstRegret regret = finding.regret();
        fields.put("worst_regret_attack", regret.menu());
        fields.put("worst_regret_type", asGiven(regret.type(), population));
        fields.put("worst_regret_replications", regret.replications());
        fields.put("worst_regret_approximate", regret.approximate());

        Told told = finding.told();
        fields.put("told_at", told.period());
        fields.put(
                "told_attacks",
                population.types().stream()
                        .map(type -> told.attacks().get(population.market().rankOf(type.micros())))
                        .toList());
        fields.put("told_replications", told.market().byType().get(0).replications());
        fields.put("told_approximate", told.approximate());
        return fields;
    }

    /**
     * Returns the type with this value in micros as the user gave it, so that it can be looked up in the results of
     * {@code run}. Converting the micros back would keep their rounding. The result is NaN if there is no such type.
     */
    private static double asGiven(long micros, Population population) {
        return population.types().stream()
                .filter(type -> type.micros() == micros)
                .mapToDouble(type -> type.value().doubleValue())
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Returns a measure's mean or margin. A measure that has one for each type gives a list, in the user's order. */
    private static Object value(
            AuditMeasure measure, ToDoubleFunction<Estimate> part, Finding finding, Population population) {
        Function<Estimate, Double> shown = value -> measure.unit().shown(population.money(), part.applyAsDouble(value));
        return measure.byType()
                ? population.types().stream()
                        .map(type -> shown.apply(measure.formula().of(finding, type)))
                        .toList()
                : shown.apply(measure.of(finding));
    }

    /** Adds what the {@code run} command needs to reproduce a measure that is taken under this attack. */
    private static void addReplay(Map<String, Object> fields, AuditMeasure measure, Trial trial) {
        fields.put(measure.key() + "_attack", trial.attack());
        fields.put(measure.key() + "_replications", trial.replications());
        fields.put(measure.key() + "_approximate", trial.approximate());
    }
}
