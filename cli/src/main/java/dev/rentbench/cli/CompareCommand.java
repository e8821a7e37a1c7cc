package dev.rentbench.cli;

import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.experiments.files.OutputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares two JMH result files from any project, and fails if a benchmark has become slower. */
@Command(
        name = "compare",
        description = "Compare any two JMH result files, JSON, CSV or text, or directories of them."
                + " Exits with 1 if a benchmark is slower, or a --metric is worse.",
        footer = "  rentbench compare examples/jmh/before.json examples/jmh/after.json --out results/compare")
final class CompareCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "BEFORE", description = "The older results.")
    Path before = Path.of("");

    @Parameters(index = "1", paramLabel = "AFTER", description = "The newer results.")
    Path after = Path.of("");

    @Mixin
    ComparisonFlags output = new ComparisonFlags();

    @Option(names = "--out", paramLabel = "DIR", description = "Also write compare.html and compare.md here.")
    @Nullable
    Path out;

    CompareCommand(Console console) {
        super(console, List.of(ComparisonFlags.THRESHOLD, ComparisonFlags.FAIL_ON));
    }

    @Override
    public Integer call() {
        output.check(flags);
        Comparison comparison = output.compare(JmhFile.read(before), JmhFile.read(after), flags);
        Optional<Path> directory = Optional.ofNullable(out);
        directory.ifPresent(OutputFile::createDirectory);
        return output.publish(comparison, List.of(), directory, this);
    }
}
