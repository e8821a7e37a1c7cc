package dev.rentbench.audit.saved;

import dev.rentbench.audit.Finding;
import dev.rentbench.audit.Told;
import dev.rentbench.audit.WorstRegret;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.TypeSummary;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A {@link Finding} as plain values that JSON can hold. Nothing is rounded, because a resumed audit must print the same
 * bytes as an unbroken one.
 */
record SavedFinding(
        long horizon,
        SavedTrial best,
        SavedTrial nearBest,
        SavedTrial harmful,
        SavedTold told,
        double ceiling,
        double rentFloor,
        WorstRegret regret,
        int attacksTried,
        List<String> warnings) {
    record SavedType(int replications, Estimate utility, Estimate revenue) {}

    record SavedTrial(Map<String, Object> attack, List<SavedType> types, boolean approximate, long work) {}

    record SavedTold(
            OptionalLong period, List<Map<String, Object>> attacks, List<SavedType> types, boolean approximate) {}

    static SavedFinding of(Finding finding) {
        Told told = finding.told();
        return new SavedFinding(
                finding.horizon(),
                saved(finding.best()),
                saved(finding.nearBest()),
                saved(finding.harmful()),
                new SavedTold(
                        told.period(),
                        told.attacks().stream().map(SavedFinding::tagged).toList(),
                        saved(told.market()),
                        told.approximate()),
                finding.ceiling(),
                finding.rentFloor(),
                withMenu(finding.regret(), tagged(finding.regret().menu())),
                finding.attacksTried(),
                finding.warnings());
    }

    Finding restore(Population population) {
        return new Finding(
                horizon,
                restored(best, population),
                restored(nearBest, population),
                restored(harmful, population),
                new Told(
                        told.period(),
                        restored(told.types(), population),
                        told.attacks().stream().map(SavedFinding::untagged).toList(),
                        told.approximate()),
                ceiling,
                rentFloor,
                withMenu(regret, untagged(regret.menu())),
                attacksTried,
                false,
                warnings);
    }

    private static WorstRegret withMenu(WorstRegret regret, Map<String, Object> menu) {
        return new WorstRegret(regret.total(), regret.type(), menu, regret.replications(), regret.approximate());
    }

    private static SavedTrial saved(Trial trial) {
        return new SavedTrial(tagged(trial.attack()), saved(trial.market()), trial.approximate(), trial.work());
    }

    private static List<SavedType> saved(MarketSummary market) {
        return market.byType().stream()
                .map(type -> new SavedType(type.replications(), type.get(Measure.UTILITY), type.get(Measure.REVENUE)))
                .toList();
    }

    private static Trial restored(SavedTrial trial, Population population) {
        return new Trial(
                untagged(trial.attack()), restored(trial.types(), population), trial.approximate(), trial.work());
    }

    private static MarketSummary restored(List<SavedType> saved, Population population) {
        List<AgentType> types = population.byRank();
        List<TypeSummary> byType = IntStream.range(0, types.size())
                .mapToObj(rank -> new TypeSummary(
                        types.get(rank),
                        saved.get(rank).replications(),
                        List.of(Measure.UTILITY, Measure.REVENUE),
                        List.of(saved.get(rank).utility(), saved.get(rank).revenue())))
                .toList();
        return new MarketSummary(byType, true, StaticBenchmark.of(population.market()));
    }

    /**
     * Returns an attack with each single value as text that starts with its kind, such as "decimal 0.20". JSON alone
     * would not tell a decimal from a double, and reports print the two differently.
     */
    private static Map<String, Object> tagged(Map<String, Object> attack) {
        return convert(attack, value -> kindOf(value) + " " + value);
    }

    private static String kindOf(Object value) {
        if (value instanceof Boolean) {
            return "boolean";
        }
        if (value instanceof Double || value instanceof Float || value instanceof Integer || value instanceof Long) {
            return value.getClass().getSimpleName().toLowerCase(Locale.ROOT);
        }
        return value instanceof Number ? "decimal" : "text";
    }

    private static Map<String, Object> untagged(Map<String, Object> attack) {
        return convert(attack, value -> {
            String[] parts = value.toString().split(" ", 2);
            return switch (parts[0]) {
                case "boolean" -> Boolean.valueOf(parts[1]);
                case "double" -> Double.valueOf(parts[1]);
                case "float" -> Float.valueOf(parts[1]);
                case "integer" -> Integer.valueOf(parts[1]);
                case "long" -> Long.valueOf(parts[1]);
                case "decimal" -> new BigDecimal(parts[1]);
                default -> parts[1];
            };
        });
    }

    /** Copies nested maps and lists in their order, and applies the function to each single value. */
    private static Map<String, Object> convert(Map<?, ?> map, UnaryOperator<Object> single) {
        Map<String, Object> converted = new LinkedHashMap<>();
        map.forEach((key, value) -> converted.put(String.valueOf(key), convertValue(value, single)));
        return converted;
    }

    private static Object convertValue(Object value, UnaryOperator<Object> single) {
        if (value instanceof Map<?, ?> map) {
            return convert(map, single);
        }
        return value instanceof List<?> list
                ? list.stream().map(item -> convertValue(item, single)).toList()
                : single.apply(value);
    }
}
