package dev.rentbench.cli;

import dev.rentbench.bench.profile.Explanation;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.regression.Criteria;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.work.WorkComparison;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.reports.bench.ComparisonReport;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The flags that say how a comparison is judged and printed. {@code compare} and {@code bench --against} share them.
 */
final class ComparisonFlags {
    static final Parameter THRESHOLD = Parameter.defaulted(
            "threshold",
            "0.05",
            "the smallest change that counts, such as 0.05 for 5%."
                    + " Exact counts of work use 0.01 unless this is given");

    static final Parameter FAIL_ON = Parameter.defaulted(
                    "fail-on",
                    "slower",
                    "the verdicts that make the exit status 1: any of slower, removed, inconclusive, faster and added")
            .asList();

    @Option(names = "--json", description = "Print the comparison as JSON.")
    boolean json;

    @Option(names = "--markdown", description = "Print the comparison as Markdown, for a pull request.")
    boolean markdown;

    @Mixin
    MetricFlags metrics = new MetricFlags();

    static Criteria criteria(Flags flags, MetricFlags metrics) {
        double threshold = threshold(flags);
        boolean given = flags.root().find(THRESHOLD).isPresent();
        return new Criteria(threshold, given ? threshold : WorkComparison.DEFAULT_THRESHOLD, metrics.chosen());
    }

    static double threshold(Flags flags) {
        return flags.root()
                .get(THRESHOLD)
                .number("from 0 to below 1, as 0.05 for 5%", share -> share >= 0 && share < 1);
    }

    static Set<Verdict> failing(Flags flags) {
        List<String> names = Arrays.stream(Verdict.values())
                .filter(verdict -> verdict != Verdict.SAME)
                .map(Verdict::toString)
                .toList();
        return flags.root().get(FAIL_ON).items().stream()
                .map(item -> Verdict.valueOf(item.oneOf("verdict", names).toUpperCase(Locale.ROOT)))
                .collect(Collectors.toSet());
    }

    /** Validates the flags, so that a mistake is reported before any benchmark has run. */
    void check(Flags flags) {
        criteria(flags, metrics);
        failing(flags);
        if (json && markdown) {
            throw new BadInputException("--json and --markdown both set the format; give one");
        }
    }

    /** Compares two runs as the flags ask. */
    Comparison compare(JmhFile before, JmhFile after, Flags flags) {
        return Comparison.of(before, after, criteria(flags, metrics));
    }

    /**
     * Prints the comparison and returns the exit status. If a directory is given, the HTML page and the Markdown are
     * written there too.
     */
    int publish(Comparison comparison, List<Explanation> explanations, Optional<Path> directory, Subcommand command) {
        Set<Verdict> failing = failing(command.flags);
        ComparisonReport report = new ComparisonReport(comparison, failing, explanations);
        Console console = command.console;
        console.warn(comparison.warnings());
        console.out().print(json ? report.toJson() : markdown ? report.toMarkdown() : report.toText());
        console.out().flush();
        directory.ifPresent(out -> {
            OutputFile.write(out.resolve("compare.md"), text -> text.write(report.toMarkdown()));
            command.write(report.page(console.command()), out.resolve("compare.html"));
        });
        return comparison.fails(failing) ? Main.FAILED : Main.FINE;
    }
}
