package dev.rentbench.bench.cli;

import dev.rentbench.reports.run.RunReport;
import dev.rentbench.reports.store.ResultStore;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Rebuild runs.csv, summary.csv and report.html from a run's stored results.",
        footer = "  rentbench report results/tour")
final class ReportCommand extends Subcommand {
    private static final int MOST_FAILURES_SHOWN = 12;

    @Parameters(paramLabel = "DIR", description = "The directory that the run wrote.")
    Path directory = Path.of("");

    ReportCommand(Console console) {
        super(console, List.of());
    }

    @Override
    public Integer call() {
        try (ResultStore store = ResultStore.existing(directory)) {
            return publish(RunReport.write(store, store.study(), directory), directory, console);
        }
    }

    /** Prints a written report and returns the exit status that it calls for. */
    static int publish(RunReport report, Path directory, Console console) {
        console.out().print(report.toText());
        console.out().flush();
        report.failures().stream().limit(MOST_FAILURES_SHOWN).forEach(console::error);
        if (report.finishedMatches() < report.study().matches()) {
            console.note("Partial results: " + report.finishedMatches() + " of "
                    + report.study().matches() + " matches. To play the rest: "
                    + report.study().origin().command());
        }
        console.note("Wrote runs.csv, summary.csv and " + directory.resolve("report.html"));
        return report.failures().isEmpty() ? Main.FINE : Main.FAILED;
    }
}
