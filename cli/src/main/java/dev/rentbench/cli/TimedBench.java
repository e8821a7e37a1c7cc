package dev.rentbench.cli;

import dev.rentbench.bench.forks.BenchLock;
import dev.rentbench.bench.forks.BenchmarkCase;
import dev.rentbench.bench.forks.Checkout;
import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.forks.LoadWatch;
import dev.rentbench.bench.forks.MonitoredForks;
import dev.rentbench.bench.forks.Profiles;
import dev.rentbench.bench.forks.RevisionGate;
import dev.rentbench.bench.forks.Selection;
import dev.rentbench.bench.profile.Explanation;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.results.Disturbances;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.results.Ranking;
import dev.rentbench.experiments.files.TemporaryDirectory;
import dev.rentbench.reports.bench.RankingReport;
import dev.rentbench.reports.page.Page;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.node.ObjectNode;

/** Times the JMH benchmarks for {@code bench}, and ranks the results or compares them with another revision's. */
final class TimedBench {
    private final BenchCommand command;
    private final Console console;
    private final Flags flags;
    private final TimingFlags timing;
    private final PluginFlag plugins;
    private final Optional<String> pattern;

    TimedBench(BenchCommand command) {
        this.command = command;
        console = command.console;
        flags = command.flags;
        timing = command.timing;
        plugins = command.plugins;
        pattern = Optional.ofNullable(command.pattern);
    }

    List<BenchmarkCase> selected() {
        return Selection.of(pattern, timing.quick, timing.params, plugins.catalogs());
    }

    @SuppressWarnings("try") // The block holds the lock but never refers to it.
    int measure() throws InterruptedException {
        List<BenchmarkCase> entries = selected();
        int forks = TimingFlags.forksAlone(flags);
        try (TemporaryDirectory scratch = new TemporaryDirectory()) {
            Jmh jmh = timing.jmhAlone(flags, plugins, scratch.path());
            Path directory = command.out.create("bench");
            MonitoredForks runner = new MonitoredForks(jmh, command.prof.checked(jmh, directory), "");
            try (BenchLock lock = BenchLock.take(console::warn)) {
                return measure(runner, startWatch(), entries, forks, directory);
            }
        }
    }

    private int measure(MonitoredForks runner, LoadWatch watch, List<BenchmarkCase> entries, int forks, Path directory)
            throws InterruptedException {
        Provenance provenance = Checkout.describeThisBuild(Version.version(), plugins.catalogs());
        List<ObjectNode> results = new ArrayList<>();
        List<Jmh.Failure> failures = new ArrayList<>();
        Path file = directory.resolve(Provenance.RESULTS_NAME);
        try (ProgressBar bar = new ProgressBar(console, "benchmarks")) {
            for (BenchmarkCase entry : entries) {
                try {
                    ObjectNode result = runner.run(entry, forks);
                    results.add(result);
                    watch.check(List.of(result));
                    // Save after every benchmark, so that a long run that is stopped keeps what it has measured.
                    Jmh.save(results, provenance.under(watch.load()), file);
                } catch (Jmh.Failure failure) {
                    failures.add(failure);
                }
                bar.reportEvenly(results.size() + failures.size(), entries.size());
            }
        }
        if (!results.isEmpty()) {
            JmhFile saved = command.stored(JmhFile.read(file));
            List<String> warnings = Disturbances.of(saved);
            RankingReport ranking = new RankingReport(new Ranking(saved));
            print(runner.profiles());
            console.warn(warnings);
            console.out().println(ranking.toText());
            console.note("Wrote " + file);
            Page page = ranking.page(provenance, console.command());
            warnings.forEach(page::warning);
            command.write(page, directory.resolve("bench.html"));
        }
        failures.forEach(failure -> console.error(String.valueOf(failure.getMessage())));
        if (failures.stream().anyMatch(Jmh.Failure::refusedInput)) {
            return Main.BAD_INPUT;
        }
        return failures.isEmpty() ? Main.FINE : Main.FAILED;
    }

    @SuppressWarnings("try") // The block holds the lock but never refers to it.
    int compare(String revision) throws InterruptedException {
        // Each build lists its own benchmarks later. An installed rentbench must not check the selection here, since
        // the working tree may have benchmarks that the installed build lacks.
        if (Checkout.ofThisBuild().isPresent()) {
            selected();
        }
        RevisionGate.Request request = timing.request(flags, plugins, pattern);
        TwoRevisions revisions = TwoRevisions.against(revision);
        Path directory = command.out.create("bench");
        Comparison comparison;
        List<Explanation> explanations;
        try (TemporaryDirectory scratch = new TemporaryDirectory()) {
            Jmh jmh = timing.jmhPaired(flags, plugins, scratch.path());
            Profiles profiles = command.prof.checked(jmh, directory);
            // The lock is taken before building, because a build would also disturb someone else's benchmark.
            try (BenchLock lock = BenchLock.take(console::warn)) {
                LoadWatch watch = startWatch();
                TwoRevisions.Built built = revisions.build(console);
                RevisionGate gate = new RevisionGate(built.before(), built.after(), jmh, request, profiles);
                console.note("Trying each benchmark.");
                gate.prepare(this::warnOverProgress, watch);
                List<String> playDifferences = built.playDifferences(console);
                try (ProgressBar bar = new ProgressBar(console, "pairs of forks at most")) {
                    // Comparing the results so far reports a misspelt metric after one round, and not after the last.
                    gate.run(
                            directory,
                            bar::reportEvenly,
                            (older, newer) -> command.output.compare(older, newer, flags));
                }
                print(profiles);
                JmhFile before = JmhFile.read(directory.resolve("before.json"));
                JmhFile after = command.stored(JmhFile.read(directory.resolve("after.json")));
                comparison = command.output.compare(before, after, flags).withPlayDifferences(playDifferences);
                explanations = command.explain.explain(comparison, built, jmh, directory, console);
            }
        }
        return command.output.publish(comparison, explanations, Optional.of(directory), command);
    }

    /** Checks the machine before any long work, so that the user can stop the command if it is busy. */
    private LoadWatch startWatch() {
        LoadWatch watch = new LoadWatch(this::warnOverProgress);
        watch.check();
        return watch;
    }

    /** Prints a warning at once. On a terminal it first erases the progress bar, which is redrawn below it. */
    private void warnOverProgress(String warning) {
        if (console.interactive()) {
            console.err().print("\r\033[K");
        }
        console.warn(warning);
    }

    private void print(Profiles profiles) {
        String text = profiles.toText();
        if (!text.isEmpty()) {
            // With --json or --markdown, stdout must hold that document alone.
            PrintWriter stream = command.output.json || command.output.markdown ? console.err() : console.out();
            stream.print(text);
            stream.flush();
            console.note("Wrote each fork's profile under " + profiles.directory());
        }
    }
}
