package dev.rentbench.cli;

import dev.rentbench.bench.bisect.BisectResult;
import dev.rentbench.bench.bisect.Bisection;
import dev.rentbench.bench.bisect.Builds;
import dev.rentbench.bench.bisect.GateTimer;
import dev.rentbench.bench.bisect.Judge;
import dev.rentbench.bench.bisect.MeterPlayer;
import dev.rentbench.bench.bisect.Reading.Kind;
import dev.rentbench.bench.bisect.Repository;
import dev.rentbench.bench.bisect.TimingJudge;
import dev.rentbench.bench.bisect.WorkJudge;
import dev.rentbench.bench.forks.BenchLock;
import dev.rentbench.bench.forks.Checkout;
import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.forks.LoadWatch;
import dev.rentbench.bench.forks.RevisionGate;
import dev.rentbench.bench.forks.Selection;
import dev.rentbench.bench.work.WorkComparison;
import dev.rentbench.bench.work.WorkMeter;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.experiments.files.TemporaryDirectory;
import dev.rentbench.reports.bench.BisectReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Searches rentbench's own history for the commit at which a regression begins. */
@Command(
        name = "bisect",
        description = "Find the first commit that is slower, or that plays differently. Your checkout is not changed.",
        footer = "  rentbench bisect HEAD~1 HEAD 'learner=ucb .*engine=leap' --work")
final class BisectCommand extends Subcommand {
    private static final Parameter THRESHOLD = Parameter.derived(
            ComparisonFlags.THRESHOLD.name(),
            ComparisonFlags.THRESHOLD.fallback() + ", or with --work " + WorkComparison.DEFAULT_THRESHOLD,
            "the smallest slowdown that counts, such as 0.05 for 5%");

    private static final Parameter FORKS = Parameter.derived(
            TimingFlags.FORKS.name(), "as for 'bench --against'", "the most pairs of JVMs for each timing");

    @Parameters(index = "0", paramLabel = "GOOD", description = "A git revision from before the regression.")
    String good = "";

    @Parameters(index = "1", paramLabel = "BAD", description = "A later revision that has it.")
    String bad = "";

    @Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "PATTERN",
            description = "Measure only the benchmarks or cases whose names contain this regular expression, as in"
                    + " 'rentbench bench'. Without it, timing uses the set of 'bench --quick'.")
    @Nullable
    String pattern;

    @Option(names = "--work", description = "Count work in place of timing it. This is exact, and much quicker.")
    boolean work;

    @Option(names = "--play", description = "Look only for a difference in play, and ignore speed.")
    boolean play;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Mixin
    TimingFlags timing = new TimingFlags();

    @Mixin
    PluginFlag plugins = new PluginFlag();

    BisectCommand(Console console) {
        super(console, List.of(THRESHOLD, FORKS, TimingFlags.ITERATION));
    }

    @Override
    public Integer call() throws InterruptedException {
        checkFlags();
        Checkout checkout = checkout();
        Repository repository = new Repository(checkout);
        Repository.Range range = repository.range(good, bad);
        console.note("Bisecting " + checkout.root() + ". Commits are built in " + Checkout.cache() + ".");
        BisectResult result;
        try (Interruption interruption = Interruption.ofThisThread()) {
            try (BisectProgress progress = new BisectProgress(console)) {
                result = bisect(new Builds(checkout, Checkout.cache()), repository, range, progress);
            } catch (InterruptedException | RuntimeException problem) {
                // A signal can break any step that is under way, and such an error would only mislead.
                if (!interruption.requested()) {
                    throw problem;
                }
                console.note("Stopped. The checkout is unchanged, and the finished builds are kept for the next run.");
                return Main.STOPPED;
            }
        }
        BisectReport report = new BisectReport(result);
        console.out().print(json ? report.toJson() : report.toText());
        return Main.FINE;
    }

    @SuppressWarnings("try") // The block holds the lock but never refers to it.
    private BisectResult bisect(Builds builds, Repository repository, Repository.Range range, BisectProgress progress)
            throws InterruptedException {
        Judge matches = new WorkJudge(
                new MeterPlayer(builds, WorkMeter.of(plugins.catalogs().jars()), progress),
                work ? Set.of(Kind.PLAY, Kind.WORK) : Set.of(Kind.PLAY),
                selectedCases(),
                threshold());
        if (!isTimed()) {
            return new Bisection(repository, List.of(matches), threshold(), progress).run(range);
        }
        if (timesQuickSet()) {
            console.note(
                    "Timing the benchmarks of 'bench --quick', which is slow. A PATTERN or --work is much quicker.");
        }
        try (TemporaryDirectory scratch = new TemporaryDirectory();
                BenchLock lock = BenchLock.take(progress::warn)) {
            Jmh jmh = timing.jmhPaired(flags, plugins, scratch.path());
            // The machine is checked before any long work, so that the user can change to --work if it is busy.
            LoadWatch watch = new LoadWatch(progress::warn);
            watch.check();
            Judge timed = new TimingJudge(new GateTimer(builds, jmh, this::request, watch, progress), threshold());
            return new Bisection(repository, List.of(matches, timed), threshold(), progress).run(range);
        }
    }

    /** Validates the flags, so that a mistake is reported before anything is built. */
    private void checkFlags() {
        threshold();
        selectedCases();
        plugins.catalogs();
        if (work && play) {
            throw new BadInputException("--work also looks for a difference in play, so give --work or --play");
        }
        if (play && flags.root().find(THRESHOLD).isPresent()) {
            throw new BadInputException("--threshold does not go with --play, where any difference counts");
        }
        if (isTimed()) {
            timing.quick |= timesQuickSet();
            request(Optional.empty());
            Selection.of(Optional.ofNullable(pattern), timing.quick, timing.params, plugins.catalogs());
        } else if (timing.quick
                || !timing.params.isEmpty()
                || !plugins.processes.isEmpty()
                || !flags.given(List.of(FORKS, TimingFlags.ITERATION)).isEmpty()) {
            throw new BadInputException("--quick, --param, --forks, --iteration-ms and --process are for timing, so"
                    + " they do not go with " + (work ? "--work" : "--play"));
        }
    }

    /** Prefers the launcher's checkout, as {@code bench} does, unless only the one around us has the revisions. */
    private Checkout checkout() throws InterruptedException {
        List<Checkout> checkouts = Stream.of(Checkout.ofThisBuild(), Checkout.around(Path.of("")))
                .flatMap(Optional::stream)
                .toList();
        if (checkouts.isEmpty()) {
            throw new BadInputException("bisect searches the commits of rentbench, and "
                    + Path.of("").toAbsolutePath()
                    + " is not in a checkout of it; for your own JMH results, use 'rentbench history'");
        }
        for (Checkout checkout : checkouts) {
            if (checkout.has(good) && checkout.has(bad)) {
                return checkout;
            }
        }
        return checkouts.get(0);
    }

    private RevisionGate.Request request(Optional<String> narrower) {
        return timing.request(flags, plugins, narrower.or(() -> Optional.ofNullable(pattern)));
    }

    /** When timing, the pattern selects JMH benchmarks, and play is checked in every case. */
    private Pattern selectedCases() {
        return Selection.compile(isTimed() ? "" : Objects.requireNonNullElse(pattern, ""));
    }

    private double threshold() {
        return work && flags.root().find(THRESHOLD).isEmpty()
                ? WorkComparison.DEFAULT_THRESHOLD
                : ComparisonFlags.threshold(flags);
    }

    private boolean isTimed() {
        return !work && !play;
    }

    private boolean timesQuickSet() {
        return pattern == null && timing.params.isEmpty();
    }
}
