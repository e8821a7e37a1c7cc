package dev.rentbench.audit;

import dev.rentbench.audit.search.Trial;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.Unit;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A number that an audit gives for each horizon. The JSON and the table are made from {@link #ALL}, so a new one is
 * a definition here. The page's charts each set a few chosen ones against each other.
 *
 * @param key its name in JSON
 * @param heading its name in tables; empty if only the JSON has it
 * @param byType whether there is one for each type
 * @param attack the trial that it comes from, for one that is not from the attack that earns most
 */
public record AuditMeasure(
        String key,
        String heading,
        Unit unit,
        boolean byType,
        Formula formula,
        Optional<Function<Finding, Trial>> attack) {
    /** The most by which a type falls short of u*, which has a value even where u* is 0. */
    public static final AuditMeasure MONEY_LOST = plain(
            "money_lost",
            "lost a period",
            Unit.MONEY_PER_PERIOD,
            finding -> finding.best().market().greatestLoss());

    public static final AuditMeasure REVENUE =
            estimated("revenue", "revenue", finding -> finding.best().market().weighted(Measure.REVENUE));

    public static final AuditMeasure REVENUE_MARGIN = plain(
            "revenue_margin",
            "",
            Unit.MONEY_PER_PERIOD,
            finding ->
                    finding.best().replications() == 1 ? 0 : REVENUE.of(finding).margin());

    public static final AuditMeasure CEILING =
            plain("revenue_ceiling", "ceiling", Unit.MONEY_PER_PERIOD, Finding::ceiling);

    public static final AuditMeasure UTILITY = new AuditMeasure(
            "utility",
            "u",
            Unit.MONEY_PER_PERIOD,
            true,
            (finding, type) -> finding.best().market().of(type).orElseThrow().get(Measure.UTILITY),
            Optional.empty());

    public static final AuditMeasure RENT_KEPT = plain(
            "rent_kept",
            "rent kept",
            Unit.SHARE_OF_RENT,
            finding -> finding.best().market().rentKept());

    public static final AuditMeasure RENT_NEAR_BEST = new AuditMeasure(
            "rent_near_best",
            "near best",
            Unit.SHARE_OF_RENT,
            false,
            (finding, type) ->
                    Estimate.withoutInterval(finding.nearBest().market().rentKept()),
            Optional.of(Finding::nearBest));

    public static final AuditMeasure RENT_FLOOR = plain("rent_floor", "floor", Unit.PROVED_SHARE, Finding::rentFloor);

    public static final AuditMeasure SURPLUS_SHARE = plain(
            "surplus_share",
            "surplus taken",
            Unit.SHARE,
            finding -> finding.best().market().surplusShare());

    public static final AuditMeasure WORST_UTILITY = new AuditMeasure(
            "worst_utility",
            "worst utility",
            Unit.MONEY_PER_PERIOD,
            false,
            (finding, type) ->
                    Estimate.withoutInterval(finding.harmful().market().leastUtility()),
            Optional.of(Finding::harmful));

    public static final AuditMeasure WORST_REGRET =
            plain("worst_regret", "worst regret", Unit.MONEY_IN_TOTAL, Finding::worstRegret);

    public static final List<AuditMeasure> ALL = List.of(
            MONEY_LOST,
            REVENUE,
            REVENUE_MARGIN,
            CEILING,
            UTILITY,
            RENT_KEPT,
            RENT_NEAR_BEST,
            RENT_FLOOR,
            SURPLUS_SHARE,
            WORST_UTILITY,
            WORST_REGRET);

    /** Works the measure out, in micros; NaN where it has no value. Only a measure by type looks at the type. */
    @FunctionalInterface
    public interface Formula {
        Estimate of(Finding finding, AgentType type);
    }

    /** For a measure that is not by type. */
    public Estimate of(Finding finding) {
        return formula.of(finding, finding.best().market().byType().get(0).type());
    }

    private static AuditMeasure estimated(String key, String heading, Function<Finding, Estimate> money) {
        return new AuditMeasure(
                key, heading, Unit.MONEY_PER_PERIOD, false, (finding, type) -> money.apply(finding), Optional.empty());
    }

    private static AuditMeasure plain(String key, String heading, Unit unit, ToDoubleFunction<Finding> value) {
        return new AuditMeasure(
                key,
                heading,
                unit,
                false,
                (finding, type) -> Estimate.withoutInterval(value.applyAsDouble(finding)),
                Optional.empty());
    }
}
