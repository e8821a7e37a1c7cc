package dev.rentbench.bench.jmh;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.RunningMatch;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Measures each principal's own cost per period, by playing it against a learner that does no work. */
public class Platform extends Harness {
    private static final int BATCH = 1 << 16;

    @FromCatalog(value = FromCatalog.Names.PRINCIPALS, and = "replay")
    @Param("menu")
    String principal;

    @Param({"4", "64"})
    int actions;

    private RunningMatch match;

    @Setup
    public void setUp() {
        Map<String, Object> spread = Scenarios.spreadMenu(actions);
        Map<String, Object> close = Scenarios.closeMenu(actions);
        Object entry = switch (principal) {
            case "menu" -> spread;
            case "mixture" ->
                Map.of("name", principal, "menus", List.of(Scenarios.terms(spread), Scenarios.terms(close)));
            case "schedule" -> Scenarios.schedule(1000, close, spread);
            case "sift" -> Map.of("name", principal, "terms", Map.of("price", "0.2", "rebate", 1));
            case "read-then-price" ->
                Map.of("name", principal, "pricing", Map.of("price", "0.2", "back-off", "0.0001"));
            case "guard-limits" ->
                Map.of(
                        "name",
                        principal,
                        "allowance",
                        1,
                        "types",
                        Map.of("value", "0.4", "cap", "0.2", "floor", "0.1"));
            case "replay" -> Map.of("name", "log", "order", principal);
            default -> principal;
        };
        match = new RunningMatch(Scenarios.match(Scenarios::idleLearner, entry, actions, "1e12"), nextSeed());
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public long periods() {
        match.play(Engine.STEP, BATCH);
        return match.played();
    }
}
