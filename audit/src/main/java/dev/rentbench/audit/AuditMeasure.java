package dev.rentbench.audit;

import dev.rentbench.audit.replay.Margins;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.Unit;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A number that an audit reports for each horizon. The JSON, the CSV file and the tables are generated from {@link
 * #ALL}, so adding a measure to that list adds it to all of them. Charts choose their measures by name.
 *
 * @param key the measure's key in JSON, and its column in CSV
 * @param marginKey the same for half the width of its 95% interval; empty for a proved figure, which has none
 * @param heading the measure's column heading
 * @param byType whether the measure has a separate value for each type
 */
public record AuditMeasure(
        String key,
        Optional<String> marginKey,
        String heading,
        Unit unit,
        Source source,
        boolean byType,
        Formula formula) {
    /**
     * The greatest loss per period of any buyer type under the best attack. A loss is measured from the type's rent u*,
     * its utility under the seller's best fixed menu. Unlike the share of rent kept, this is defined even when every
     * rent is 0.
     */
    public static final AuditMeasure MONEY_LOST = searched(
            "money_lost",
            "lost a period",
            Unit.MONEY_PER_PERIOD,
            Source.BEST_ATTACK,
            finding -> Margins.greatestLoss(finding.best().market()));

    public static final AuditMeasure REVENUE = searched(
            "revenue",
            "revenue",
            Unit.MONEY_PER_PERIOD,
            Source.BEST_ATTACK,
            finding -> finding.best().market().weighted(Measure.REVENUE));

    public static final AuditMeasure CEILING =
            proved("revenue_ceiling", "ceiling", Unit.PROVED_MONEY, Finding::ceiling);

    public static final AuditMeasure UTILITY = new AuditMeasure(
            "utility",
            Optional.of("utility_margin"),
            "u",
            Unit.MONEY_PER_PERIOD,
            Source.BEST_ATTACK,
            true,
            (finding, type) -> finding.best().market().of(type).orElseThrow().get(Measure.UTILITY));

    public static final AuditMeasure RENT_KEPT = new AuditMeasure(
            "rent_kept",
            Optional.of("rent_margin"),
            "rent kept",
            Unit.SHARE_OF_RENT,
            Source.BEST_ATTACK,
            false,
            (finding, type) -> Margins.rentKept(finding.best().market()));

    public static final AuditMeasure RENT_NEAR_BEST = searched(
            "rent_near_best",
            "near best",
            Unit.SHARE_OF_RENT,
            Source.OTHER_ATTACK,
            finding -> Margins.rentKept(finding.nearBest().market()));

    public static final AuditMeasure RENT_FLOOR = proved("rent_floor", "floor", Unit.PROVED_SHARE, Finding::rentFloor);

    public static final AuditMeasure SURPLUS_SHARE = searched(
            "surplus_share",
            "surplus taken",
            Unit.SHARE,
            Source.BEST_ATTACK,
            finding -> Margins.surplusShare(finding.best().market()));

    public static final AuditMeasure WORST_UTILITY = searched(
            "worst_utility",
            "worst utility",
            Unit.MONEY_PER_PERIOD,
            Source.OTHER_ATTACK,
            finding -> Margins.leastUtility(finding.harmful().market()));

    public static final AuditMeasure WORST_REGRET = searched(
            "worst_regret",
            "worst regret",
            Unit.MONEY_IN_TOTAL,
            Source.OTHER_ATTACK,
            finding -> finding.regret().total());

    public static final AuditMeasure REVENUE_IF_TOLD = searched(
            "revenue_if_told",
            "revenue if told",
            Unit.MONEY_PER_PERIOD,
            Source.TOLD,
            finding -> finding.told().market().weighted(Measure.REVENUE));

    public static final AuditMeasure RENT_IF_TOLD = searched(
            "rent_if_told",
            "rent if told",
            Unit.SHARE_OF_RENT,
            Source.TOLD,
            finding -> Margins.rentKept(finding.told().market()));

    public static final List<AuditMeasure> ALL = List.of(
            MONEY_LOST,
            REVENUE,
            CEILING,
            UTILITY,
            RENT_KEPT,
            RENT_NEAR_BEST,
            RENT_FLOOR,
            SURPLUS_SHARE,
            WORST_UTILITY,
            WORST_REGRET,
            REVENUE_IF_TOLD,
            RENT_IF_TOLD);

    /** Where a measure comes from. Tables keep the measures of one source together. */
    public enum Source {
        /** The attack that earns most. */
        BEST_ATTACK,
        /** An attack or a menu that was chosen to make this measure as bad as possible. */
        OTHER_ATTACK,
        /** The seller that is told the type. */
        TOLD,
        PROOF
    }

    /**
     * Computes a measure from a finding. Money is in micros, and the result is NaN if the measure is undefined. The
     * margin is 0 if the matches had no randomness, and NaN for a proved figure. The type is ignored unless the measure
     * has a value for each type.
     */
    @FunctionalInterface
    public interface Formula {
        Estimate of(Finding finding, AgentType type);
    }

    /** Returns the value of a measure that is the same for all types. Use {@link #formula} for one that is not. */
    public Estimate of(Finding finding) {
        return formula.of(finding, finding.best().market().byType().get(0).type());
    }

    private static AuditMeasure searched(
            String key, String heading, Unit unit, Source source, Function<Finding, Estimate> value) {
        return new AuditMeasure(
                key,
                Optional.of(key + "_margin"),
                heading,
                unit,
                source,
                false,
                (finding, type) -> value.apply(finding));
    }

    private static AuditMeasure proved(String key, String heading, Unit unit, ToDoubleFunction<Finding> value) {
        Formula formula = (finding, type) -> Estimate.withoutInterval(value.applyAsDouble(finding));
        return new AuditMeasure(key, Optional.empty(), heading, unit, Source.PROOF, false, formula);
    }
}
