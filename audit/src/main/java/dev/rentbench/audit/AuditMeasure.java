package dev.rentbench.audit;

import dev.rentbench.audit.search.Trial;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.Unit;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A number that an audit reports for each horizon. The JSON and the table are generated from {@link #ALL}, so adding a
 * measure to that list adds it to both. Charts choose their measures by name.
 *
 * @param key the measure's key in JSON
 * @param heading the measure's column heading; empty if the measure appears only in JSON
 * @param byType whether the measure has a separate value for each type
 * @param attack selects the attack that the measure is taken under; empty unless that differs from the attack that
 *     earns most
 */
public record AuditMeasure(
        String key,
        String heading,
        Unit unit,
        boolean byType,
        Formula formula,
        Optional<Function<Finding, Trial>> attack) {
    /**
     * The greatest loss per period of any buyer type under the best attack. A loss is measured from the type's rent u*,
     * its utility under the seller's best fixed menu. Unlike the share of rent kept, this is defined even when every
     * rent is 0.
     */
    public static final AuditMeasure MONEY_LOST = plain(
            "money_lost",
            "lost a period",
            Unit.MONEY_PER_PERIOD,
            finding -> finding.best().market().greatestLoss());

    public static final AuditMeasure REVENUE = new AuditMeasure(
            "revenue",
            "revenue",
            Unit.MONEY_PER_PERIOD,
            false,
            (finding, type) -> finding.best().market().weighted(Measure.REVENUE),
            Optional.empty());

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

    public static final AuditMeasure RENT_NEAR_BEST =
            under(Finding::nearBest, "rent_near_best", "near best", Unit.SHARE_OF_RENT, MarketSummary::rentKept);

    public static final AuditMeasure RENT_FLOOR = plain("rent_floor", "floor", Unit.PROVED_SHARE, Finding::rentFloor);

    public static final AuditMeasure SURPLUS_SHARE = plain(
            "surplus_share",
            "surplus taken",
            Unit.SHARE,
            finding -> finding.best().market().surplusShare());

    public static final AuditMeasure WORST_UTILITY = under(
            Finding::harmful, "worst_utility", "worst utility", Unit.MONEY_PER_PERIOD, MarketSummary::leastUtility);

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

    /**
     * Computes a measure from a finding. Money is in micros, and the result is NaN if the measure is undefined. The
     * type is ignored unless the measure has a value for each type.
     */
    @FunctionalInterface
    public interface Formula {
        Estimate of(Finding finding, AgentType type);
    }

    /** Returns the value of a measure that is the same for all types. Use {@link #formula} for one that is not. */
    public Estimate of(Finding finding) {
        return formula.of(finding, finding.best().market().byType().get(0).type());
    }

    private static AuditMeasure plain(String key, String heading, Unit unit, ToDoubleFunction<Finding> value) {
        Formula formula = (finding, type) -> Estimate.withoutInterval(value.applyAsDouble(finding));
        return new AuditMeasure(key, heading, unit, false, formula, Optional.empty());
    }

    /** Defines a measure that is taken under some other attack than the one that earns most. */
    private static AuditMeasure under(
            Function<Finding, Trial> attack,
            String key,
            String heading,
            Unit unit,
            ToDoubleFunction<MarketSummary> value) {
        Formula formula = (finding, type) -> Estimate.withoutInterval(
                value.applyAsDouble(attack.apply(finding).market()));
        return new AuditMeasure(key, heading, unit, false, formula, Optional.of(attack));
    }
}
