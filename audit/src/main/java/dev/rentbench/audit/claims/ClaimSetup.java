package dev.rentbench.audit.claims;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditSubject;
import dev.rentbench.audit.Finding;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Setting;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.text.Figures;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The game in which claims are checked, and helpers that the checks share. The game has three actions, and types 0.2
 * and 0.4 with probabilities 0.6 and 0.4.
 */
final class ClaimSetup {
    static final long HIGH = 400_000;
    static final int ACTIONS = 3;
    static final List<Long> LONG = List.of(100_000_000L, 10_000_000_000L, 1_000_000_000_000L, Game.MAX_HORIZON);
    static final String NAIVE = "naive modification";

    /**
     * The claims' audits use this small share of the default effort. That is enough, because the claims that a learner
     * is safe rest on proofs, and never on a search finding nothing.
     */
    private static final double EFFORT = 0.02;

    private static final Population POPULATION =
            Population.read(Yaml.read("{types: [0.2, 0.4], prior: [0.6, 0.4]}", "the claims"));

    private final Map<String, Audit> audits = new HashMap<>();

    static Market market() {
        return POPULATION.market();
    }

    /**
     * Returns the game in which the paper's claims are checked, at this horizon. The learner is given by its name or by
     * its configuration in YAML.
     */
    static AuditedGame against(String learner, long horizon) {
        return new AuditedGame(configure(learner), POPULATION, new Game(ACTIONS, horizon));
    }

    /** Audits a learner at one horizon. The result is cached, because several claims use the same audits. */
    Finding audit(String learner, long horizon) {
        return audits.computeIfAbsent(learner, ClaimSetup::newAudit).at(horizon);
    }

    private static Audit newAudit(String learner) {
        AuditSubject subject =
                new AuditSubject(configure(learner), POPULATION, ACTIONS, Catalogs.with(List.of()), false);
        return new Audit(subject, EFFORT, Optional.empty(), effort -> {});
    }

    static Map<String, Object> twoStages(
            long periods, List<?> allocation, List<?> payment, List<?> laterAllocation, List<?> laterPayment) {
        return schedule(
                Map.of("periods", periods, "allocation", allocation, "payment", payment),
                Map.of("allocation", laterAllocation, "payment", laterPayment));
    }

    static Map<String, Object> schedule(Map<String, Object> firstStage, Map<String, Object> secondStage) {
        return Map.of("name", "schedule", "stages", List.of(firstStage, secondStage));
    }

    static List<Point> curve(List<Long> horizons, LongToDoubleFunction measure) {
        return horizons.stream()
                .map(horizon -> new Point((double) horizon, measure.applyAsDouble(horizon)))
                .toList();
    }

    static double last(List<Point> curve) {
        return curve.get(curve.size() - 1).y();
    }

    /**
     * Returns whether the curve falls at every step and ends at or below the limit. Each fall must be strict, so that a
     * constant curve does not pass.
     */
    static boolean fallsTo(List<Point> curve, double limit) {
        return last(curve) <= limit
                && IntStream.range(1, curve.size())
                        .allMatch(i -> curve.get(i).y() < curve.get(i - 1).y());
    }

    static double greatest(List<Point> curve) {
        return curve.stream().mapToDouble(Point::y).max().orElseThrow();
    }

    static String figure(double value) {
        return Figures.compact(value, 3);
    }

    static Axes overHorizons(String title, Axes.Scale scale, double mark) {
        return new Axes(title, "horizon T", scale, mark);
    }

    private static Catalog.Entry<LearnerFactory> configure(String learner) {
        return learner.equals(NAIVE)
                ? new Catalog.Entry<>(NAIVE, NAIVE, NAIVE, Learners.naiveModification())
                : Learners.CATALOG.configure(new Setting(Yaml.read(learner, "the claims"), Context.of(ACTIONS)));
    }
}
