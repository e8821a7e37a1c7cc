package dev.rentbench.experiments.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.config.Node;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.plan.EngineChoice;
import dev.rentbench.experiments.plan.ExperimentSource;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PreparedExperiment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Prepares and plays small experiments on the calling thread, without a store. */
public final class TestRuns {
    private TestRuns() {}

    /** Prepares the experiment with the keys in the YAML map. Any key that the map lacks has its default. */
    public static PreparedExperiment prepare(String yaml, Catalogs catalogs) {
        ExperimentSource source = ExperimentSource.ofFlags(((Node.Mapping) Yaml.read(yaml, "test")).fields());
        return PreparedExperiment.prepare(source, catalogs, EngineChoice.of(Engine.AUTO));
    }

    /** Plays every match, checks that none fails, and returns the results in the order of the plan. */
    public static List<MatchResult> play(Plan plan) {
        List<Integer> replications = IntStream.rangeClosed(1, plan.experiment().replications())
                .boxed()
                .toList();
        List<MatchResult> results = new ArrayList<>();
        for (int cell = 0; cell < plan.cells().size(); cell++) {
            Task.Result result = new Task(cell, replications).play(plan, periods -> {});
            assertThat(result.failures()).isEmpty();
            result.played().forEach(match -> results.add(match.result()));
        }
        return results;
    }
}
