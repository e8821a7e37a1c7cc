package dev.rentbench.cli;

import dev.rentbench.bench.forks.BenchLock;
import dev.rentbench.bench.forks.BenchmarkCase;
import dev.rentbench.bench.forks.Checkout;
import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.forks.RevisionGate;
import dev.rentbench.bench.forks.Selection;
import dev.rentbench.bench.profile.Explanation;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.results.Ranking;
import dev.rentbench.experiments.files.TemporaryDirectory;
import dev.rentbench.reports.bench.RankingReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.node.ObjectNode;

/** Times the JMH benchmarks for {@code bench}, and either ranks the results or compares them with another revision's. */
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
            try (BenchLock lock = BenchLock.take(console::warn)) {
                return measure(jmh, entries, forks, directory);
            }
        }
    }

    private int measure(Jmh jmh, List<BenchmarkCase> entries, int forks, Path directory) throws InterruptedException {
        Provenance provenance = Checkout.describeThisBuild(Version.version(), plugins.catalogs());
        List<ObjectNode> results = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        Path file = directory.resolve(Provenance.RESULTS_NAME);
        try (ProgressBar bar = new ProgressBar(console, "benchmarks")) {
            for (BenchmarkCase entry : entries) {
                try {
                    results.add(jmh.run(entry, forks));
                    // Save after every benchmark, so that a long run that is stopped keeps what it has measured.
                    Jmh.save(results, provenance, file);
                } catch (Jmh.Failure failure) {
                    failures.add(String.valueOf(failure.getMessage()));
                }
                bar.reportEvenly(results.size() + failures.size(), entries.size());
            }
        }
        if (!results.isEmpty()) {
            RankingReport ranking = new RankingReport(new Ranking(command.stored(JmhFile.read(file))));
            console.out().println(ranking.toText());
            console.note("Wrote " + file);
            command.write(ranking.page(provenance, console.command()), directory.resolve("bench.html"));
        }
        failures.forEach(console::error);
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
        // The lock is taken before building, because a build would also disturb someone else's benchmark.
        try (TemporaryDirectory scratch = new TemporaryDirectory();
                BenchLock lock = BenchLock.take(console::warn)) {
            Jmh jmh = timing.jmhPaired(flags, plugins, scratch.path());
            TwoRevisions.Built built = revisions.build(console);
            RevisionGate gate = new RevisionGate(built.before(), built.after(), jmh, request);
            console.note("Trying each benchmark.");
            gate.prepare(console::warn);
            List<String> playDifferences = built.playDifferences(plugins, console);
            try (ProgressBar bar = new ProgressBar(console, "pairs of forks at most")) {
                gate.run(directory, bar::reportEvenly);
            }
            JmhFile before = JmhFile.read(directory.resolve("before.json"));
            JmhFile after = command.stored(JmhFile.read(directory.resolve("after.json")));
            comparison = command.output.compare(before, after, flags).withPlayDifferences(playDifferences);
            explanations = command.explain.explain(comparison, built, jmh, directory, console);
        }
        return command.output.publish(comparison, explanations, Optional.of(directory), command);
    }
}
