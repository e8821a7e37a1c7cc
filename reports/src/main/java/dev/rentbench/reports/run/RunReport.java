package dev.rentbench.reports.run;

import dev.rentbench.reports.results.Cell;
import dev.rentbench.reports.results.CellSummary;
import dev.rentbench.reports.results.Study;
import dev.rentbench.reports.store.ResultStore;
import dev.rentbench.reports.text.OutputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A study's results so far, in sum. */
public record RunReport(Study study, List<CellSummary> summaries, List<String> failures) {
    private static final int MOST_STORIES = 128;

    /** Writes every output file from the store, whose current study this is. */
    public static RunReport write(ResultStore store, Study study, Path directory) {
        List<CellSummary> summaries = new ArrayList<>();
        OutputFile.write(directory.resolve("runs.csv"), out -> {
            RunsCsv runs = new RunsCsv(out, study.money());
            for (int position = 0; position < study.cells().size(); position++) {
                Cell cell = study.cells().get(position);
                CellSummary.Accumulator accumulator = new CellSummary.Accumulator(cell);
                try {
                    store.forEachMatch(position, study.replications(), played -> {
                        runs.add(cell, played);
                        accumulator.add(played);
                    });
                } catch (UncheckedIOException e) {
                    throw new IOException(e.getMessage(), e);
                }
                accumulator.summary().ifPresent(summaries::add);
            }
        });
        RunReport report = new RunReport(study, summaries, store.failures(study));
        OutputFile.write(directory.resolve("summary.csv"), out -> SummaryCsv.write(out, study, summaries));
        new RunPage(report, stories(store, study)).build().write(directory.resolve("report.html"));
        return report;
    }

    private static List<StoryCharts> stories(ResultStore store, Study study) {
        List<StoryCharts> stories = new ArrayList<>();
        store.stories(MOST_STORIES)
                .forEach((cell, story) -> store.forEachMatch(
                        cell,
                        1,
                        first -> stories.add(new StoryCharts(
                                study,
                                study.cells().get(cell),
                                story,
                                first.result().triggeredAt()))));
        return stories;
    }

    public long finishedMatches() {
        return summaries.stream().mapToLong(CellSummary::replications).sum();
    }

    /** The tables for the terminal. */
    public String toText() {
        return new RunTables(this).toText();
    }
}
