package dev.rentbench.cli;

import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.RunResults;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.store.ResultStore;
import dev.rentbench.experiments.store.StoredResults;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.run.RunReport;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code report} command, which writes a run's outputs again from its stored matches without playing any. */
@Command(
        name = "report",
        description = "Rebuild the CSV files and report.html from a run's stored results.",
        footer = "  rentbench report results/tour")
final class ReportCommand extends Subcommand {
    private static final int MAX_FAILURES_SHOWN = 12;

    @Parameters(paramLabel = "DIR", description = "The directory that the run wrote.")
    Path directory = Path.of("");

    @Mixin
    CellsFlag cells = new CellsFlag();

    ReportCommand(Console console) {
        super(console, List.of());
    }

    @Override
    public Integer call() {
        try (ResultStore store = ResultStore.existing(directory)) {
            return publish(new StoredResults(store, store.latestRun()), directory, cells.every, console);
        }
    }

    /**
     * Writes the report's files, prints its text, and returns the exit status, which is a failure if any match failed.
     */
    static int publish(RunResults results, Path directory, boolean everyCell, Console console) {
        RunReport report = RunReport.write(results, Measure.ALL, directory);
        RunSummary summary = report.summary();
        console.out().print(report.toText(everyCell));
        console.out().flush();
        tellOfGaps(summary, console);
        console.note("Wrote runs.csv, summary.csv, trajectories.csv and " + directory.resolve("report.html"));
        return summary.failures().isEmpty() ? Main.FINE : Main.FAILED;
    }

    /** Prints to stderr which matches failed, and how to play any matches that are still missing. */
    static void tellOfGaps(RunSummary summary, Console console) {
        // When a learner's external process is broken, all its failures have the same message, apart from the match and
        // period named at the start. Failures are grouped by the rest of the message, so that each cause is printed
        // once.
        Map<String, List<String>> byCause = summary.failures().stream()
                .collect(Collectors.groupingBy(
                        failure -> failure.replaceFirst(".*? in period \\d+ (?=the process ')", ""),
                        LinkedHashMap::new,
                        Collectors.toList()));
        byCause.values().stream().limit(MAX_FAILURES_SHOWN).forEach(alike -> {
            console.error(alike.get(0));
            if (alike.size() > 1) {
                console.note(
                        "The same happened in " + Figures.count(alike.size() - 1, "more cell", "more cells") + ".");
            }
        });
        if (summary.finishedMatches() < summary.description().matches()) {
            console.note("Partial results: " + summary.finishedMatches() + " of "
                    + summary.description().matches() + " matches. To play the rest: "
                    + summary.description().origin().command());
        }
    }
}
