package dev.rentbench.experiments.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.plan.EngineChoice;
import dev.rentbench.experiments.plan.Experiment;
import dev.rentbench.experiments.plan.ExperimentSource;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.store.ResultStore;
import dev.rentbench.experiments.store.StoredResults;
import dev.rentbench.principals.Principals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
    @TempDir
    Path directory;

    @Test
    void aMatchThatThrowsIsRecordedAndTheRestFinish() throws InterruptedException {
        LearnerFactory faulty = agent -> {
            if (agent.type() == 200_000) {
                throw new Error("no low types");
            }
            return Learners.named("ucb").create(agent);
        };
        Catalogs catalogs = new Catalogs(
                new Catalog<>("learner", List.of(Definition.of("faulty", "", faulty))),
                Principals.CATALOG,
                List.of(),
                List.of(),
                "");
        PreparedExperiment prepared = PreparedExperiment.prepare(
                ExperimentSource.ofFlags(Map.of(
                        "learners",
                        Node.of("faulty", "test"),
                        "principals",
                        Node.of("bait", "test"),
                        "horizons",
                        Node.of(List.of(10, 100, 1000), "test"),
                        "replications",
                        Node.of(2, "test"))),
                catalogs,
                EngineChoice.of(Engine.AUTO));
        RunDescription run = prepared.describe("", "test");
        try (ResultStore store = ResultStore.in(directory);
                Workers workers = new ThreadWorkers(prepared.plan(), 2)) {
            store.begin(run);
            Sweep sweep = new Sweep(prepared.plan(), Backlog.all(prepared.plan()), workers);
            sweep.run(sweep, Sweep.Sink.of(store), (finished, total, left) -> {}, () -> false);
            RunSummary report = new RunSummary(new StoredResults(store, run), Measure.ALL, (cell, played) -> {});
            assertThat(report.finishedMatches()).isEqualTo(run.matches() / 2);
            assertThat(report.failures())
                    .hasSize(3)
                    .allMatch(line -> line.contains("type 0.2")
                            && line.contains("2 matches failed")
                            && line.contains("no low types"));
        }
    }

    @Test
    void theLongestMatchesGoFirstAndEachMissingOneGoesOnce() {
        Plan plan =
                plan("{types: [0.4], horizons: [10, 1e7], replications: 9, learners: [ucb, exp3], principals: [bait]}");
        List<Task> tasks = new ArrayList<>();
        try (Workers workers = new ThreadWorkers(plan, 1)) {
            new Backlog(plan, cell -> BitSet.valueOf(new long[] {0b10100}))
                    .tasks(workers)
                    .forEachRemaining(tasks::add);
        }
        assertThat(plan.cells().get(tasks.get(0).cell()).cell().describe())
                .isEqualTo("exp3 against bait, type 0.4, T = 1e7");
        assertThat(tasks.stream()
                        .collect(Collectors.groupingBy(
                                Task::cell,
                                Collectors.flatMapping(task -> task.replications().stream(), Collectors.toList())))
                        .values())
                .hasSize(4)
                .containsOnly(List.of(1, 3, 5, 6, 7, 8, 9));
    }

    @Test
    void theTimeLeftFollowsFromTheSpeedOfMatchesUnderWay() {
        Plan plan = plan("{types: [0.2, 0.4], horizons: [1e9], learners: [exp3], principals: [bait]}");
        Forecast forecast = new Forecast(plan, Backlog.all(plan));
        // A quarter of the first match has taken 10 s, so that match has 30 s left and the other will take 40 s.
        forecast.started(new Task(0, List.of(1)), 0).accept(250_000_000);
        assertThat(forecast.secondsLeft(1, 10_000_000_000L)).isCloseTo(70, within(0.01));
        assertThat(forecast.secondsLeft(8, 10_000_000_000L)).isCloseTo(40, within(0.01));
    }

    private static Plan plan(String yaml) {
        Catalogs catalogs = Catalogs.with(List.of());
        return new Plan(
                Experiment.read(Yaml.read(yaml, "test"), catalogs, Context.of(2).priceLogs()),
                catalogs,
                EngineChoice.of(Engine.AUTO));
    }

    @Test
    void aSlowStartIsForgotten() {
        Plan plan = plan("{types: [0.4], horizons: [1e9], learners: [exp3], principals: [bait]}");
        Forecast forecast = new Forecast(plan, Backlog.all(plan));
        LongConsumer periods = forecast.started(new Task(0, List.of(1)), 0);

        // The match makes almost no progress for two seconds, and then plays a tenth of its periods each second.
        for (int second = 2; second <= 6; second++) {
            periods.accept(1 + (second - 2) * 100_000_000L);
            forecast.sample(second * 1_000_000_000L);
        }
        assertThat(forecast.secondsLeft(1, 6_000_000_000L)).isCloseTo(6, within(0.01));
    }
}
