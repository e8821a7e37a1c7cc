package dev.rentbench.cli;

import dev.rentbench.bench.forks.BenchLock;
import dev.rentbench.bench.forks.BenchmarkCase;
import dev.rentbench.bench.forks.Checkout;
import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.forks.RevisionGate;
import dev.rentbench.bench.forks.Selection;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.regression.History;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.results.Ranking;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.experiments.files.TemporaryDirectory;
import dev.rentbench.reports.bench.RankingReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.node.ObjectNode;

/** Runs rentbench's own JMH benchmarks, and either ranks the results or compares them with another revision's. */
@Command(
        name = "bench",
        description =
                "Run the JMH benchmarks, or compare their speed with another revision's. Close other programs first.",
        footer = "  rentbench bench 'Stepped.*learner=ucb' --param actions=4 --param horizon=1e6 --quick")
final class BenchCommand extends Subcommand {
    private static final int FORKS_ALONE = 3;
    private static final int FORKS_AGAINST = 24;
    private static final long QUICK_WARM_UP_MILLIS = 250;
    private static final long QUICK_MILLIS = 200;

    // With --against, each fork measures for as long as it would in a normal run: ITERATIONS iterations of
    // USUAL_MILLIS.
    private static final int ITERATIONS = 3;
    private static final long USUAL_MILLIS = 500;

    private static final Parameter FORKS = Parameter.derived(
            "forks", FORKS_ALONE + ", or with --against up to " + FORKS_AGAINST, "JVMs for each benchmark");
    private static final Parameter ITERATION =
            Parameter.derived("iteration-ms", "each harness's own", "the length of warm-up and measured iterations");

    @Parameters(
            arity = "0..1",
            paramLabel = "PATTERN",
            description = "Run only the benchmarks whose names, as --list prints them, contain this regular expression."
                    + " Letter case is ignored.")
    @Nullable
    String pattern;

    @Option(
            names = "--quick",
            description =
                    "Use shorter iterations. Without a pattern, also run only a set that takes about four minutes.")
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
        super(console, List.of(FORKS, ITERATION, ComparisonFlags.THRESHOLD, ComparisonFlags.FAIL_ON));
    }

    @Override
    @SuppressWarnings("try") // The block holds the lock but never refers to it.
    public Integer call() throws InterruptedException {
        output.check(flags);
        if (against == null && (output.json || output.markdown)) {
            throw new BadInputException("--json and --markdown print a comparison, so they need --against;"
                    + " the results are saved as JSON anyway");
        }
        if (against == null && flags.root().find(ComparisonFlags.FAIL_ON).isPresent()) {
            throw new BadInputException("--fail-on judges a comparison, so it needs --against");
        }
        // With --against, each build lists its own benchmarks later. An installed rentbench must not check the
        // selection here, since the working tree may have benchmarks that the installed build lacks.
        List<BenchmarkCase> entries =
                against != null && !list && Checkout.ofThisBuild().isEmpty()
                        ? List.of()
                        : Selection.of(Optional.ofNullable(pattern), quick, params, plugins.catalogs());
        if (list) {
            entries.forEach(entry -> console.out().println(entry.name()));
            return Main.FINE;
        }
        int forks = flags.root()
                .find(FORKS)
                .map(given -> (int) given.whole(against == null ? 1 : 2, 1000))
                .orElse(against == null ? FORKS_ALONE : FORKS_AGAINST);
        Optional<Long> given = flags.root().find(ITERATION).map(time -> time.whole(1, 3_600_000));
        Optional<Long> measured = given.or(() -> Optional.of(QUICK_MILLIS).filter(time -> quick));
        List<String> options = new ArrayList<>();
        given.or(() -> Optional.of(QUICK_WARM_UP_MILLIS).filter(time -> quick))
                .ifPresent(time -> options.addAll(List.of("-w", time + "ms")));
        try (TemporaryDirectory scratch = new TemporaryDirectory()) {
            if (against != null) {
                long measuredMillis = ITERATIONS * measured.orElse(USUAL_MILLIS);
                return compare(plugins.jmh(options, scratch.path()), against, forks, measuredMillis);
            }
            measured.ifPresent(time -> options.addAll(List.of("-r", time + "ms")));
            Path directory = out.create("bench");
            try (BenchLock lock = BenchLock.take(console::warn)) {
                return measure(plugins.jmh(options, scratch.path()), entries, forks, directory);
            }
        } catch (Jmh.Failure failure) {
            console.error(String.valueOf(failure.getMessage()));
            return Main.FAILED;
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
            RankingReport ranking = new RankingReport(new Ranking(stored(JmhFile.read(file))));
            console.out().println(ranking.toText());
            console.note("Wrote " + file);
            write(ranking.page(provenance, console.command()), directory.resolve("bench.html"));
        }
        failures.forEach(console::error);
        return failures.isEmpty() ? Main.FINE : Main.FAILED;
    }

    @SuppressWarnings("try") // The block holds the lock but never refers to it.
    private int compare(Jmh jmh, String revision, int forks, long measuredMillis) throws InterruptedException {
        Checkout checkout = Checkout.ofThisBuild()
                .or(() -> Checkout.around(Path.of("")))
                .orElseThrow(() -> new BadInputException("--against compares revisions of rentbench, and "
                        + Path.of("").toAbsolutePath()
                        + " is not in a checkout of it; for your own JMH results, use 'rentbench compare'"));
        String commit = checkout.resolve(revision);
        Path directory = out.create("bench");
        RevisionGate.Request request =
                new RevisionGate.Request(selection(), measuredMillis, forks, ComparisonFlags.threshold(flags));
        Comparison comparison;
        // The lock is taken before building, because a build would also disturb someone else's benchmark.
        try (BenchLock lock = BenchLock.take(console::warn)) {
            console.note("Building the working tree " + checkout.root() + ", and " + Provenance.shorten(commit) + " in "
                    + Checkout.cache());
            RevisionGate.Revision after =
                    new RevisionGate.Revision(checkout.buildWorkingTree(), checkout.workingTree());
            RevisionGate.Revision before =
                    new RevisionGate.Revision(checkout.build(commit, Checkout.cache()), checkout.at(commit));
            RevisionGate gate = new RevisionGate(before, after, jmh, request);
            console.note("Trying each benchmark, and checking that both revisions play alike.");
            gate.prepare(console::warn);
            try (ProgressBar bar = new ProgressBar(console, "pairs of forks at most")) {
                comparison = gate.run(directory, bar::reportEvenly);
            }
        }
        stored(JmhFile.read(directory.resolve("after.json")));
        return output.publish(comparison, Optional.of(directory), this);
    }

    /**
     * Returns the arguments that make any revision's {@code bench --list} select the benchmarks that the user asked
     * for.
     */
    private List<String> selection() {
        List<String> words = new ArrayList<>(plugins.words());
        params.forEach((name, values) -> words.add("--param=" + name + "=" + values));
        if (quick) {
            words.add("--quick");
        }
        if (pattern != null) {
            words.addAll(List.of("--", pattern));
        }
        return words;
    }

    private JmhFile stored(JmhFile results) {
        if (history != null) {
            console.note("Stored "
                    + History.add(history, results, results.provenance().orElseThrow()));
        }
        return results;
    }
}
