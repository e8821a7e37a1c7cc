package dev.rentbench.cli;

import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.reports.bench.ComparisonReport;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;

/** How a comparison is judged and printed, for {@code compare} and {@code bench --against}. */
final class ComparisonFlags {
    static final Parameter THRESHOLD =
            Parameter.defaulted("threshold", "0.05", "the least change that counts, as 0.05 for 5%");

    @Option(names = "--json", description = "Print the comparison as JSON.")
    boolean json;

    @Option(names = "--markdown", description = "Print the comparison as Markdown, for a pull request.")
    boolean markdown;

    static double threshold(Flags flags) {
        return flags.root()
                .get(THRESHOLD)
                .number("from 0 to below 1, as 0.05 for 5%", share -> share >= 0 && share < 1);
    }

    void check() {
        if (json && markdown) {
            throw new BadInputException("--json and --markdown both set the format; give one");
        }
    }

    /** Prints the comparison, writes its page and Markdown if there is a directory, and returns the exit status. */
    int publish(Comparison comparison, Optional<Path> directory, Subcommand command) {
        ComparisonReport report = new ComparisonReport(comparison);
        Console console = command.console;
        console.warn(comparison.warnings());
        console.out().print(json ? report.toJson() : markdown ? report.toMarkdown() : report.toText());
        console.out().flush();
        directory.ifPresent(out -> {
            OutputFile.write(out.resolve("compare.md"), text -> text.write(report.toMarkdown()));
            command.write(report.page(console.command()), out.resolve("compare.html"));
        });
        return comparison.isRegression() ? Main.FAILED : Main.FINE;
    }
}
