package dev.rentbench.cli;

import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.regression.History;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.core.BadInputException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures rentbench's own speed, either alone or against another revision. */
@Command(
        name = "bench",
        description =
                "Run the JMH benchmarks, or compare their speed with another revision's. Close other programs first.",
        footer = "  rentbench bench 'Stepped.*learner=ucb' --param actions=4 --param horizon=1e6 --quick")
final class BenchCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "PATTERN",
            description = "Run only the benchmarks whose names, as --list prints them, contain this regular expression."
                    + " Letter case is ignored.")
    @Nullable
    String pattern;

    @Option(names = "--list", description = "Print the benchmarks that would run, and stop.")
    boolean list;

    @Option(
            names = "--against",
            paramLabel = "REVISION",
            description = "Compare with this git revision. Exits with 1 on a regression.")
    @Nullable
    String against;

    @Option(names = "--history", paramLabel = "DIR", description = "Also store the run in this history.")
    @Nullable
    Path history;

    @Mixin
    TimingFlags timing = new TimingFlags();

    @Mixin
    ExplainFlag explain = new ExplainFlag();

    @Mixin
    OutFlag out = new OutFlag();

    @Mixin
    PluginFlag plugins = new PluginFlag();

    @Mixin
    ComparisonFlags output = new ComparisonFlags();

    BenchCommand(Console console) {
        super(
                console,
                List.of(TimingFlags.FORKS, TimingFlags.ITERATION, ComparisonFlags.THRESHOLD, ComparisonFlags.FAIL_ON));
    }

    @Override
    public Integer call() throws InterruptedException {
        output.check(flags);
        if (against == null && (output.json || output.markdown)) {
            throw new BadInputException("--json and --markdown print a comparison, so they need --against;"
                    + " the results are saved as JSON anyway");
        }
        if (against == null && flags.root().find(ComparisonFlags.FAIL_ON).isPresent()) {
            throw new BadInputException("--fail-on judges a comparison, so it needs --against");
        }
        TimedBench timed = new TimedBench(this);
        if (list) {
            timed.selected().forEach(entry -> console.out().println(entry.name()));
            return Main.FINE;
        }
        try {
            return against == null ? timed.measure() : timed.compare(against);
        } catch (Jmh.Failure failure) {
            console.error(String.valueOf(failure.getMessage()));
            return Main.FAILED;
        }
    }

    /** Copies the results into the history, if the user named one, and returns them. */
    JmhFile stored(JmhFile results) {
        if (history != null) {
            console.note("Stored "
                    + History.add(history, results, results.provenance().orElseThrow()));
        }
        return results;
    }
}
