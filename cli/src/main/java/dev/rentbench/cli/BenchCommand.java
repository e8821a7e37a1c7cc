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
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures rentbench's own speed, either alone or against another revision. */
@Command(
        name = "bench",
        description = "Time the JMH benchmarks, or count the work of seeded matches, and compare with another revision."
                + " Close other programs before timing.",
        footer = "  rentbench bench 'Stepped.*learner=ucb' --param actions=4 --param horizon=1e6 --quick")
final class BenchCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "PATTERN",
            description = "Run only the benchmarks whose names, as --list prints them, contain this regular expression."
                    + " Letter case is ignored.")
    @Nullable
    String pattern;

    @Option(
            names = "--work",
            description = "Count the bytecodes, calls and allocations of seeded matches instead of timing benchmarks."
                    + " Noise cannot move the counts, so --threshold is 0.01 by default.")
    boolean work;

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
    ProfFlag prof = new ProfFlag();

    @Mixin
    ExplainFlag explain = new ExplainFlag();

    @Mixin
    OutFlag out = new OutFlag();

    @Mixin
    PluginFlag plugins = new PluginFlag();

    @Mixin
    ComparisonFlags output = new ComparisonFlags();

    @Spec
    CommandSpec spec = CommandSpec.create();

    BenchCommand(Console console) {
        super(
                console,
                List.of(TimingFlags.FORKS, TimingFlags.ITERATION, ComparisonFlags.THRESHOLD, ComparisonFlags.FAIL_ON));
    }

    @Override
    public Integer call() throws InterruptedException {
        output.check(flags);
        checkCombination();
        if (work) {
            WorkBench counted = new WorkBench(this);
            if (list) {
                counted.selected().forEach(console.out()::println);
                return Main.FINE;
            }
            return against == null ? counted.measure() : counted.compare(against);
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
            return failure.refusedInput() ? Main.BAD_INPUT : Main.FAILED;
        }
    }

    private void checkCombination() {
        if (work) {
            refuse(
                    "is for timed runs, so it does not go with --work",
                    "--quick",
                    "--forks",
                    "--iteration-ms",
                    "--prof");
            refuse("does not go with --work, whose cases a pattern selects, such as 'learner=ucb '", "--param");
            refuse("does not go with --work, which always names the methods that grew", "--explain");
            refuse("does not go with --work, since another program's work cannot be counted", "--process");
            refuse(
                    "does not go with --work; give it to 'rentbench compare' with the saved counts",
                    "--metric",
                    "--higher-is-better");
        } else if (against == null && (output.json || output.markdown)) {
            throw new BadInputException("--json and --markdown print a comparison, so they need --against;"
                    + " the results are saved as JSON anyway");
        }
        if (against == null) {
            refuse("judges a comparison, so it needs --against", "--fail-on", "--metric");
            refuse("explains a comparison, so it needs --against", "--explain");
        }
    }

    private void refuse(String reason, String... names) {
        for (String name : names) {
            if (spec.commandLine().getParseResult().hasMatchedOption(name)) {
                throw new BadInputException(name + " " + reason);
            }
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
