package dev.rentbench.reports.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.config.Node;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.plan.EngineChoice;
import dev.rentbench.experiments.plan.ExperimentSource;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.results.MatchStory;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PlayedMatch;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.RunResults;
import dev.rentbench.experiments.sweep.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Plays a small experiment in memory, writes its report to a directory, and reads the outputs back for a test. */
record PlayedRun(RunReport report, Path directory) {
    private static final Catalogs CATALOGS = Catalogs.with(List.of());

    /** Plays the experiment that the YAML describes. Keys that it leaves out have the defaults of {@code run}. */
    static PlayedRun of(Path directory, String yaml) {
        return of(directory, yaml, EngineChoice.of(Engine.AUTO));
    }

    static PlayedRun of(Path directory, String yaml, EngineChoice engine) {
        ExperimentSource source = ExperimentSource.ofFlags(((Node.Mapping) Yaml.read(yaml, "the test")).fields());
        PreparedExperiment prepared = PreparedExperiment.prepare(source, CATALOGS, engine);
        RunDescription run = prepared.describe("a command", "test");
        List<Integer> replications =
                IntStream.rangeClosed(1, run.replications()).boxed().toList();
        List<Task.Result> byCell = IntStream.range(0, run.cells().size())
                .mapToObj(cell -> new Task(cell, replications).play(prepared.plan(), periods -> {}))
                .toList();
        assertThat(byCell).allSatisfy(result -> assertThat(result.failures()).isEmpty());
        return new PlayedRun(RunReport.write(new InMemory(run, byCell), Measure.ALL, directory), directory);
    }

    String text() {
        return report.toText(false);
    }

    String page() throws IOException {
        return Files.readString(directory.resolve("report.html"));
    }

    /** Returns the page's text and chart data, without the style sheet and the scripts. */
    String pageBody() throws IOException {
        String page = page();
        return page.substring(page.indexOf("<main>"), page.indexOf("</script>")).replace("&quot;", "\"");
    }

    List<Map<String, String>> csv(String name) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        try (CSVParser rows = format.parse(Files.newBufferedReader(directory.resolve(name)))) {
            return rows.stream().map(CSVRecord::toMap).toList();
        }
    }

    private record InMemory(RunDescription description, List<Task.Result> byCell) implements RunResults {
        @Override
        public void forEachMatch(int cell, Consumer<PlayedMatch> action) {
            byCell.get(cell).played().forEach(action);
        }

        @Override
        public List<MatchStory> stories() {
            return byCell.stream()
                    .flatMap(result -> result.story().stream()
                            .map(story -> new MatchStory(
                                    description.cells().get(result.task().cell()),
                                    story,
                                    result.played().get(0).result())))
                    .toList();
        }

        @Override
        public List<String> failures() {
            return List.of();
        }
    }
}
