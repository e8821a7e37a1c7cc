package dev.rentbench.bench.claims;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.bench.audit.Arena;
import dev.rentbench.bench.audit.Audit;
import dev.rentbench.bench.audit.Finding;
import dev.rentbench.bench.experiment.Population;
import dev.rentbench.bench.input.Yaml;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Setting;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.text.Figures;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;

/** The game that the claims are checked in: types 0.2 and 0.4 with prior 0.6 and 0.4, and three actions. */
final class Laboratory {
    static final long HIGH = 400_000;
    static final int ACTIONS = 3;
    static final String NAIVE = "naive modification";

    private static final Population POPULATION =
            Population.read(Yaml.read("{types: [0.2, 0.4], prior: [0.6, 0.4]}", "the claims"));

    private final Map<String, Audit> audits = new HashMap<>();

    static Market market() {
        return POPULATION.market();
    }

    /** Takes a learner's entry as YAML. */
    static Arena arena(String learner, long horizon) {
        return new Arena(configure(learner), POPULATION, new Game(ACTIONS, horizon));
    }

    /** Several claims look at the same audits. */
    Finding audit(String learner, long horizon) {
        return audits.computeIfAbsent(
                        learner,
                        name -> new Audit(configure(name), POPULATION, ACTIONS, Optional.empty(), (at, effort) -> {}))
                .at(List.of(horizon), false)
                .get(0);
    }

    static Map<String, Object> twoStages(
            long periods, List<?> allocation, List<?> payment, List<?> laterAllocation, List<?> laterPayment) {
        return Map.of(
                "name",
                "schedule",
                "stages",
                List.of(
                        Map.of("periods", periods, "allocation", allocation, "payment", payment),
                        Map.of("allocation", laterAllocation, "payment", laterPayment)));
    }

    static List<Chart.Point> curve(List<Long> horizons, LongToDoubleFunction measure) {
        return horizons.stream()
                .map(horizon -> new Chart.Point((double) horizon, measure.applyAsDouble(horizon)))
                .toList();
    }

    static double last(List<Chart.Point> curve) {
        return curve.get(curve.size() - 1).y();
    }

    static double greatest(List<Chart.Point> curve) {
        return curve.stream().mapToDouble(Chart.Point::y).max().orElseThrow();
    }

    static String figure(double value) {
        return Figures.compact(value, 3);
    }

    static Supplier<Chart> overHorizons(String title, Chart.Scale scale, double mark) {
        return () -> {
            Chart chart = new Chart(title).x("horizon T", Chart.Scale.LOG).y("", scale);
            return Double.isNaN(mark) ? chart : chart.markY("limit", mark);
        };
    }

    private static Catalog.Entry<LearnerFactory> configure(String learner) {
        return learner.equals(NAIVE)
                ? new Catalog.Entry<>(NAIVE, NAIVE, NAIVE, Learners.naiveModification())
                : Learners.CATALOG.configure(new Setting(Yaml.read(learner, "the claims"), Context.of(ACTIONS)));
    }
}
