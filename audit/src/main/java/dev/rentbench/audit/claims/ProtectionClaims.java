package dev.rentbench.audit.claims;

import dev.rentbench.audit.Finding;
import dev.rentbench.audit.bounds.Bounds;
import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Checks the paper's results that no principal can take much from the trigger learners. A search cannot show that no
 * attack exists, so these checks use the proved {@link Bounds}. The control learners have no proof, and fail because
 * the search finds an attack on them.
 */
record ProtectionClaims(ClaimSetup setup) {
    private static final List<String> TRIGGERED = List.of("ue-t", "ue-se-t");
    private static final String METHOD = " The control's figures come from a search.";

    /**
     * A learner's worst case: the proved bounds if it has any, and otherwise the worst that the search for attacks
     * found. Money is in units where the highest price is 1/2.
     *
     * @param rent the share of its rent (its utility under the best fixed menu) that the learner keeps against the
     *     seller that earns most
     * @param leastUtility the lowest utility of any buyer type, against any seller
     */
    private record Worst(boolean proved, double revenue, double rent, double leastUtility) {}

    List<Claim> all() {
        StaticBenchmark benchmark = StaticBenchmark.of(ClaimSetup.market());
        return List.of(
                falling(
                        "trigger-air",
                        "UE-T and UE-SE-T never do much worse than opting out: asymptotic individual rationality, AIR.",
                        "The proven limit on a type's loss",
                        "se",
                        worst -> -worst.leastUtility(),
                        "Worst loss, in money a period",
                        0.02),
                falling(
                        "no-dre",
                        "UE-T and UE-SE-T suffer no dynamic rent extraction (no-DRE) as T grows.",
                        "The proven limit on the share of rent lost to a best response",
                        ClaimSetup.NAIVE,
                        worst -> 1 - worst.rent(),
                        "Share of rent lost",
                        0.25),
                falling(
                        "static-revenue",
                        "Against them, the best revenue tends to Rev*.",
                        "The proven ceiling on revenue, less Rev*,",
                        ClaimSetup.NAIVE,
                        worst -> worst.revenue() - benchmark.revenue() / Money.UNIT,
                        "Revenue above Rev*, in money a period",
                        0.025),
                falling(
                        "weak-xr",
                        "AIR and no-DRE together give weak extraction robustness (weak-XR).",
                        "The proven limit on the share of its value that the high type loses to a best response",
                        "ucb",
                        worst -> 1 - worst.rent() * (double) benchmark.utility(ClaimSetup.HIGH) / ClaimSetup.HIGH,
                        "Share of its value that the high type loses",
                        0.65));
    }

    /**
     * Builds a claim that, for each learner in {@link #TRIGGERED}, a measure of its worst case falls at each longer
     * horizon and ends within a limit. The learner named by {@code control} must fail the same check.
     */
    private Claim falling(
            String name,
            String statement,
            String measured,
            String control,
            ToDoubleFunction<Worst> measure,
            String title,
            double limit) {
        Function<String, Claim.Evidence> check = learner -> {
            List<Point> curve =
                    ClaimSetup.curve(ClaimSetup.LONG, horizon -> measure.applyAsDouble(worst(learner, horizon)));
            boolean proved = ClaimSetup.LONG.stream()
                    .allMatch(horizon -> worst(learner, horizon).proved());
            return Claim.Evidence.of(
                    learner,
                    ClaimSetup.fallsTo(curve, limit),
                    ClaimSetup.figure(ClaimSetup.last(curve)) + (proved ? " (proved)" : " (searched)"),
                    curve);
        };
        return Claim.of(
                name,
                statement,
                measured + " is lower at each longer T, and at most " + limit + " at 1e13." + METHOD,
                check,
                TRIGGERED,
                control,
                ClaimSetup.overHorizons(title, Axes.Scale.LINEAR, limit));
    }

    private Worst worst(String learner, long horizon) {
        Finding found = setup.audit(learner, horizon);
        AuditedGame audited = ClaimSetup.against(learner, horizon);
        return RuledGame.declared(audited.learner(), audited.game(), audited.market())
                .flatMap(ruled -> Bounds.of(ruled, Deadline.none()))
                .map(bounds -> new Worst(
                        true, found.ceiling() / Money.UNIT, found.rentFloor(), bounds.leastUtility() / Money.UNIT))
                .orElseGet(() -> new Worst(
                        false,
                        found.best().revenue() / Money.UNIT,
                        found.best().market().rentKept(),
                        found.harmful().market().leastUtility() / Money.UNIT));
    }
}
