package dev.rentbench.cli;

import dev.rentbench.bench.forks.BenchmarkCase;
import dev.rentbench.bench.forks.Build;
import dev.rentbench.bench.forks.Checkout;
import dev.rentbench.bench.forks.InterleavedForks;
import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.forks.PlayCheck;
import dev.rentbench.bench.forks.Selection;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.regression.History;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.results.Ranking;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.files.TemporaryDirectory;
import dev.rentbench.reports.bench.RankingReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.node.ObjectNode;

@Command(
        name = "bench",
        description = "Run the JMH harnesses, alone or interleaved with another revision. Close other programs first.",
        footer = "  rentbench bench 'Stepped.*learner=ucb' --param actions=4 --param horizon=1e6 --quick")
final class BenchCommand extends Subcommand {
    private static final int FORKS_ALONE = 3;
    private static final int FORKS_AGAINST = 24;
    private static final List<String> QUICK_ITERATIONS = List.of("-w", "250ms", "-r", "200ms");

    private static final Parameter FORKS = Parameter.derived(
            "forks", FORKS_ALONE + ", or with --against up to " + FORKS_AGAINST, "JVMs for each benchmark");
    private static final Parameter ITERATION =
            Parameter.derived("iteration-ms", "each harness's own", "the length of warm-up and measured iterations");

    @Parameters(
            arity = "0..1",
            paramLabel = "PATTERN",
            description = "A regular expression, found in a benchmark's name as --list prints it, in any letter case.")
    @Nullable
    String pattern;

    @Option(
            names = "--quick",
            description = "Shorter iterations, and without a pattern a set that takes about three minutes.")
    boolean quick;

    @Option(names = "--list", description = "Print the benchmarks that would run, and stop.")
    boolean list;

    @Option(names = "--param", paramLabel = "NAME=LIST", description = "Replace a parameter's values. May be repeated.")
    Map<String, String> params = new LinkedHashMap<>();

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
    OutFlag out = new OutFlag();

    @Mixin
    PluginFlag plugins = new PluginFlag();

    @Mixin
    ComparisonFlags output = new ComparisonFlags();

    BenchCommand(Console console) {
        super(console, List.of(FORKS, ITERATION, ComparisonFlags.THRESHOLD));
    }

    @Override
    public Integer call() throws InterruptedException {
        output.check();
        if (against == null && (output.json || output.markdown)) {
            throw new BadInputException(
                    "--json and --markdown print a comparison, so they need --against; the results are saved as JSON anyway");
        }
        List<BenchmarkCase> entries = Selection.of(Optional.ofNullable(pattern), quick, params, plugins.catalogs());
        if (list) {
            entries.forEach(entry -> console.out().println(entry.name()));
            return Main.FINE;
        }
        int forks = flags.root()
                .find(FORKS)
                .map(given -> (int) given.whole(against == null ? 1 : 2, 1000))
                .orElse(against == null ? FORKS_ALONE : FORKS_AGAINST);
        List<String> options = flags.root()
                .find(ITERATION)
                .map(given -> given.whole(1, 3_600_000) + "ms")
                .map(time -> List.of("-w", time, "-r", time))
                .orElse(quick ? QUICK_ITERATIONS : List.of());
        try (TemporaryDirectory scratch = new TemporaryDirectory()) {
            Jmh jmh = new Jmh(Jmh.ownClassPath(), options, plugins.jars, scratch.path());
            return against == null ? measure(jmh, entries, forks) : compare(jmh, entries, forks, against);
        } catch (Jmh.Failure failure) {
            console.error(String.valueOf(failure.getMessage()));
            return Main.FAILED;
        }
    }

    private int measure(Jmh jmh, List<BenchmarkCase> entries, int forks) throws InterruptedException {
        Path directory = out.create("bench");
        Provenance provenance = Checkout.current().workingTree();
        List<ObjectNode> results = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        Path file = directory.resolve(Provenance.RESULTS_NAME);
        try (ProgressBar bar = new ProgressBar(console, "benchmarks")) {
            for (BenchmarkCase entry : entries) {
                try {
                    results.add(jmh.run(entry, forks));
                    // A long run that is stopped keeps what it has measured.
                    Jmh.save(results, provenance, file);
                } catch (Jmh.Failure failure) {
                    failures.add(String.valueOf(failure.getMessage()));
                }
                bar.reportEvenly(results.size() + failures.size(), entries.size());
            }
        }
        if (!results.isEmpty()) {
            RankingReport ranking = new RankingReport(new Ranking(stored(JmhFile.read(file))));
            console.out().println(ranking.toText());
            console.note("Wrote " + file);
            write(ranking.page(provenance, console.command()), directory.resolve("bench.html"));
        }
        failures.forEach(console::error);
        return failures.isEmpty() ? Main.FINE : Main.FAILED;
    }

    private int compare(Jmh ours, List<BenchmarkCase> entries, int forks, String revision) throws InterruptedException {
        double threshold = ComparisonFlags.threshold(flags);
        Checkout checkout = Checkout.current();
        String commit = checkout.resolve(revision);
        Path directory = out.create("bench");
        console.note("Building " + Provenance.shorten(commit) + " in " + Checkout.cache());
        Build older = checkout.build(commit, Checkout.cache());
        Jmh theirs = new Jmh(older.classPath(), ours.options(), ours.plugins(), ours.scratch());
        List<String> playDifferences =
                PlayCheck.differences(older, new Build(ours.classPath(), Main.class.getName()), ours.scratch());
        InterleavedForks interleaved =
                new InterleavedForks(entry -> theirs.run(entry, 1), entry -> ours.run(entry, 1), forks);
        String pairing = UUID.randomUUID().toString();
        Provenance then = checkout.at(commit).interleaved(pairing, interleaved.looks());
        Provenance now = checkout.workingTree().interleaved(pairing, interleaved.looks());
        try (ProgressBar bar = new ProgressBar(console, "pairs of forks at most")) {
            interleaved.run(entries, threshold, bar::reportEvenly, () -> {
                if (interleaved.beforeResults().isEmpty()) {
                    throw new BadInputException(
                            "--against: " + Spelling.quote(revision) + " can run none of these benchmarks");
                }
                Jmh.save(interleaved.beforeResults(), then, directory.resolve("before.json"));
                Jmh.save(interleaved.afterResults(), now, directory.resolve("after.json"));
            });
        }
        JmhFile before = JmhFile.read(directory.resolve("before.json"));
        JmhFile after = stored(JmhFile.read(directory.resolve("after.json")));
        return output.publish(
                Comparison.of(before, after, threshold).withPlayDifferences(playDifferences),
                Optional.of(directory),
                this);
    }

    private JmhFile stored(JmhFile results) {
        if (history != null) {
            console.note("Stored "
                    + History.add(history, results, results.provenance().orElseThrow()));
        }
        return results;
    }
}
