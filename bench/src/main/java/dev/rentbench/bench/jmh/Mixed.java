package dev.rentbench.bench.jmh;

import dev.rentbench.core.config.Context;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.plan.EngineChoice;
import dev.rentbench.experiments.plan.Experiment;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.sweep.Backlog;
import dev.rentbench.experiments.sweep.ThreadWorkers;
import dev.rentbench.experiments.sweep.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Measures how a sweep of many learners and principals scales with threads. As in real use, one JVM runs them all, so
 * the JIT compiler cannot specialise the engine's loops for one class.
 */
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 3, time = 1)
public class Mixed extends Harness {
    private static final String EXPERIMENT = """
            types: [0.2, 0.4]
            actions: 4
            horizons: [5e5]
            learners: [exp3, ue, se, ucb, ue-t, ue-se-t]
            principals: [bait, probe, creep,
              {name: menu, allocation: [0, 0.3, 0.6, 0.9], payment: [0, 0.05, 0.12, 0.32]}]
            """;

    @Param({"1", "all"})
    String threads;

    private Plan plan;
    private Workers workers;

    @Setup
    public void setUp() {
        Catalogs catalogs = Catalogs.with(List.of());
        plan = new Plan(
                Experiment.read(
                        Yaml.read(EXPERIMENT, "the harness"),
                        catalogs,
                        Context.of(2).priceLogs()),
                catalogs,
                EngineChoice.of(Engine.STEP));
        workers = new ThreadWorkers(
                plan, threads.equals("all") ? Runtime.getRuntime().availableProcessors() : Integer.parseInt(threads));
    }

    @TearDown
    public void tearDown() {
        workers.close();
    }

    @Benchmark
    public Object sweep(Periods periods) throws InterruptedException {
        List<MatchResult> results = Collections.synchronizedList(new ArrayList<>());
        workers.play(
                Backlog.all(plan).tasks(workers),
                result -> result.played().forEach(played -> results.add(played.result())));
        return periods.count(results);
    }
}
