package dev.rentbench.reports.run;

import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.results.MatchStory;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.RunResults;
import dev.rentbench.experiments.results.RunSummary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes the files that report a run's results, and gives the text for the terminal. The run may be unfinished. */
public record RunReport(RunSummary summary) {
    /** Writes {@code runs.csv}, {@code summary.csv}, {@code trajectories.csv} and {@code report.html}. */
    public static RunReport write(RunResults results, List<Measure> measures, Path directory) {
        // Reading the stored matches is the slow part, so one pass both writes runs.csv and builds the summary.
        List<RunSummary> read = new ArrayList<>();
        OutputFile.write(
                directory.resolve("runs.csv"),
                out -> read.add(new RunSummary(results, measures, RunsCsv.open(out, results.description(), measures))));
        RunSummary summary = read.get(0);
        OutputFile.write(directory.resolve("summary.csv"), out -> SummaryCsv.write(out, summary));
        List<MatchStory> stories = results.stories();
        OutputFile.write(
                directory.resolve("trajectories.csv"),
                out -> TrajectoriesCsv.write(out, summary.description(), stories));
        new RunPage(summary, stories).build().write(directory.resolve("report.html"));
        return new RunReport(summary);
    }

    /**
     * Returns the run's conclusions and their tables, as text for the terminal.
     *
     * @param everyCell whether to print a row for every combination of learner, seller, buyer's value and match length,
     *     which by default only a small run does
     */
    public String toText(boolean everyCell) {
        return RunText.of(summary, everyCell);
    }
}
