package dev.rentbench.cli;

import dev.rentbench.bench.forks.Build;
import dev.rentbench.bench.forks.Checkout;
import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.forks.Selection;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.work.WorkComparison;
import dev.rentbench.bench.work.WorkFile;
import dev.rentbench.bench.work.WorkMeter;
import dev.rentbench.bench.work.WorkRun;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.reports.bench.WorkComparisonReport;
import dev.rentbench.reports.bench.WorkReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Counts work for {@code bench --work}, and either lists the counts or compares them with another revision's. */
final class WorkBench {
    private static final Build THIS_BUILD = new Build(Jmh.ownClassPath(), Main.class.getName());

    private final BenchCommand command;
    private final Console console;
    private final WorkMeter meter;
    private final Pattern pattern;
    private final Predicate<String> selected;

    WorkBench(BenchCommand command) {
        this.command = command;
        console = command.console;
        meter = WorkMeter.of(command.plugins.catalogs().jars());
        pattern = Selection.compile(Objects.requireNonNullElse(command.pattern, ""));
        selected = pattern.asPredicate();
    }

    List<String> selected() throws InterruptedException {
        List<String> names = meter.cases(THIS_BUILD).stream().filter(selected).toList();
        if (names.isEmpty()) {
            throw noMatch();
        }
        return names;
    }

    int measure() throws InterruptedException {
        Path directory = command.out.create("work");
        Provenance provenance = Checkout.describeThisBuild(Version.version(), command.plugins.catalogs());
        WorkRun run;
        try (ProgressBar bar = new ProgressBar(console, "cases")) {
            run = meter.measureAfresh(THIS_BUILD, selected, bar::reportOnceStarted);
        }
        save(run, provenance, directory);
        WorkReport report = new WorkReport(run);
        print(report::toText, report::toMarkdown, report::toJson, directory);
        command.write(report.page(provenance.shortCommit(), console.command()), directory.resolve("work.html"));
        run.failures().forEach(console::error);
        return run.failures().isEmpty() ? Main.FINE : Main.FAILED;
    }

    int compare(String revision) throws InterruptedException {
        double threshold =
                ComparisonFlags.criteria(command.flags, command.output.metrics).exactThreshold();
        TwoRevisions revisions = TwoRevisions.against(revision);
        Path directory = command.out.create("work");
        TwoRevisions.Built built = revisions.build(console);
        List<WorkRun> runs;
        try (ProgressBar bar = new ProgressBar(console, "cases")) {
            runs = meter.measureBoth(
                    built.before().build(), built.after().build(), true, selected, bar::reportOnceStarted);
        }
        WorkRun before = runs.get(0);
        WorkRun after = runs.get(1);
        save(after, built.after().provenance(), directory);
        Provenance older = built.before().provenance();
        if (before.played().keySet().stream().noneMatch(after.played()::containsKey)) {
            throw new BadInputException("--against: " + older.shortCommit() + " can play none of these cases");
        }
        WorkFile.save(before, older, directory.resolve("work-before.json"));

        WorkComparison comparison = WorkComparison.of(before, after, threshold);
        Set<Verdict> failing = ComparisonFlags.failing(command.flags);
        console.warn(before.failuresAsOlder());
        List<String> warnings = Stream.concat(after.warnings().stream(), before.failuresAsOlder().stream())
                .toList();
        WorkComparisonReport report = new WorkComparisonReport(comparison, failing, warnings);
        print(report::toText, report::toMarkdown, report::toJson, directory);
        command.write(
                report.page(older.shortCommit(), built.after().provenance().shortCommit(), console.command()),
                directory.resolve("work.html"));
        console.warn(after.failures());
        return comparison.fails(failing) ? Main.FAILED : Main.FINE;
    }

    /** Saves the counts of the build that the user asked about, and adds them to any history. */
    private void save(WorkRun run, Provenance provenance, Path directory) {
        console.warn(run.warnings());
        if (run.played().isEmpty()) {
            throw noMatch();
        }
        Path file = directory.resolve("work.json");
        if (WorkFile.save(run, provenance, file)) {
            command.stored(JmhFile.read(file));
        }
    }

    private void print(Supplier<String> text, Supplier<String> markdown, Supplier<String> json, Path directory) {
        console.out().print((command.output.json ? json : command.output.markdown ? markdown : text).get());
        console.out().flush();
        OutputFile.write(directory.resolve("work.md"), out -> out.write(markdown.get()));
    }

    private BadInputException noMatch() {
        return new BadInputException("no case matches " + Spelling.quote(pattern.pattern())
                + "; 'rentbench bench --work --list' prints them all, and a pattern such as"
                + " 'learner=ucb .*engine=leap' selects some");
    }
}
