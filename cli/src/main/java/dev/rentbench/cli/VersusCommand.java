package dev.rentbench.cli;

import dev.rentbench.bench.forks.BenchLock;
import dev.rentbench.bench.forks.Checkout;
import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.versus.Countdown;
import dev.rentbench.bench.versus.DecisionResult;
import dev.rentbench.bench.versus.DecisionResult.Divergence;
import dev.rentbench.bench.versus.Side;
import dev.rentbench.bench.versus.Speed;
import dev.rentbench.bench.versus.SpeedComparison;
import dev.rentbench.bench.versus.Versus;
import dev.rentbench.core.Game;
import dev.rentbench.core.RuleViolationException;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.files.TemporaryDirectory;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.bench.VersusReport;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares two implementations of a learner: first their decisions, and then their speed. */
@Command(
        name = "versus",
        description = {
            "Do two implementations of a learner decide alike, and which is faster? Takes about a minute.",
            "Exits with 1 if they differ."
        },
        footer = {
            "  rentbench versus ucb",
            "  rentbench versus mine ucb --process 'mine=python3 examples/python/ucb.py'"
        })
final class VersusCommand extends Subcommand {
    private static final Parameter BUDGET = Parameter.defaulted(
            "budget", "30", "the seconds for comparing decisions; simplifying an example may take 50% more");
    private static final Parameter SEED =
            Parameter.defaulted("seed", "1", "a whole number that determines the generated matches");
    private static final Parameter FORKS =
            Parameter.defaulted("forks", "6", "pairs of JVMs that time the learners; 0 skips the timing");
    private static final Parameter ACTIONS =
            Parameter.defaulted("timed-actions", "4", "the number of actions in the timed matches");
    private static final Parameter HORIZON = Parameter.derived(
            "timed-horizon", "1e3 to 1e6, to suit the slower learner", "the length of the timed matches");

    // A learner is considered stuck if the comparison runs for BUDGETS_ALLOWED times the budget plus SPARE_SECONDS.
    private static final double BUDGETS_ALLOWED = 4;
    private static final double SPARE_SECONDS = 120;

    @Parameters(
            index = "0",
            paramLabel = "A",
            description = "A learner: a name, or a map such as '{name: exp3, eta: 0.01}'. "
                    + "Add ':textbook' for its plain reference implementation.")
    String first = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "B", description = "The other learner. Default: A:textbook.")
    @Nullable
    String second;

    @Mixin
    PluginFlag plugins = new PluginFlag();

    @Mixin
    OutFlag out = new OutFlag();

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    VersusCommand(Console console) {
        super(console, List.of(BUDGET, SEED, FORKS, ACTIONS, HORIZON));
    }

    @Override
    public Integer call() throws InterruptedException {
        Setting root = flags.root();
        double budget =
                root.get(BUDGET).number("from 0.01 to 1e6 seconds", seconds -> seconds >= 0.01 && seconds <= 1e6);
        long seed = root.get(SEED).whole(Long.MIN_VALUE, Long.MAX_VALUE);
        int forks = (int) root.get(FORKS).whole(0, 1000);
        if (forks == 1) {
            throw root.get(FORKS).error("an interval needs 2 or more; 0 skips the timing");
        }
        int actions = (int) root.get(ACTIONS).whole(2, Game.MAX_ACTIONS);
        Optional<Long> horizon = root.find(HORIZON).map(given -> given.whole(1, Engine.LONGEST_ALWAYS_EXACT));
        List<Side> sides = Side.both(plugins.catalogs().learners(), first, Optional.ofNullable(second));
        Side a = sides.get(0);
        Side b = sides.get(1);
        Path directory = out.create("versus");

        sides.stream()
                .filter(side -> side.isTextbook() && !side.hasTwin())
                .forEach(side -> console.warn(
                        side.label() + " is the ordinary learner, since it has no separate textbook form"));
        console.note("Comparing decisions, for up to about " + Figures.duration(budget) + ".");
        Versus versus = new Versus(a, b, seed, budget);
        DecisionResult decisions = watched(versus::compare, BUDGETS_ALLOWED * budget + SPARE_SECONDS, versus::underWay);
        Path example = directory.resolve(VersusReport.EXPERIMENT_FILE);
        removeEarlierExample(directory);
        decisions
                .divergence()
                .ifPresent(found -> OutputFile.write(example, file -> file.write(VersusReport.experiment(found))));
        Optional<Speed> speed = Optional.empty();
        if (forks > 0) {
            console.note("The verdict is '" + decisions.verdict() + "'. Timing both, in " + forks + " pairs of forks.");
            SpeedComparison race =
                    watched(() -> new SpeedComparison(a, b, actions, horizon), SPARE_SECONDS, () -> "the timing");
            speed = time(race, forks, directory);
        }

        Optional<String> engine = decisions.divergence().flatMap(Divergence::engine);
        List<String> replays = engine.map(name -> replays(sides, example, name)).orElse(List.of());
        VersusReport report = new VersusReport(a.label(), b.label(), decisions, speed, replays);
        console.out().print(json ? report.toJson() : report.toText());
        console.out().flush();
        OutputFile.write(directory.resolve("versus.json"), file -> file.write(report.toJson()));
        write(report.page(console.command()), directory.resolve("versus.html"));
        return decisions.verdict() == DecisionResult.Kind.DIFFERENT || (forks > 0 && speed.isEmpty())
                ? Main.FAILED
                : Main.FINE;
    }

    /**
     * Runs the work on another thread, and throws if it takes more than {@code allowed} seconds. A learner in an
     * endless loop cannot be interrupted, so its thread has to be abandoned.
     */
    private static <T> T watched(Callable<T> work, double allowed, Supplier<String> match) throws InterruptedException {
        Countdown time = new Countdown(allowed);
        return Watchdog.watch(work, () -> {
            if (time.isUp()) {
                throw new RuleViolationException("stopped after " + Figures.duration(allowed)
                        + "; a learner is stuck, or too slow for this --budget, in a match of " + match.get());
            }
        });
    }

    /**
     * Deletes the experiment file that an earlier {@code versus} command wrote to the directory as an example of a
     * difference between two learners, since it could be mistaken for this run's.
     */
    private static void removeEarlierExample(Path directory) {
        if (Files.exists(directory.resolve("versus.json"))) {
            FileUtils.deleteQuietly(
                    directory.resolve(VersusReport.EXPERIMENT_FILE).toFile());
        }
    }

    @SuppressWarnings("try") // The block holds the lock but never refers to it.
    private Optional<Speed> time(SpeedComparison race, int forks, Path directory) throws InterruptedException {
        try (TemporaryDirectory scratch = new TemporaryDirectory();
                BenchLock lock = BenchLock.take(console::warn);
                ProgressBar bar = new ProgressBar(console, "pairs of forks")) {
            Provenance provenance = Checkout.describeThisBuild(Version.version(), plugins.catalogs());
            Jmh jmh = plugins.jmh(List.of(), scratch.path());
            return Optional.of(race.run(jmh, forks, provenance, directory, done -> bar.reportEvenly(done, forks)));
        } catch (Jmh.Failure failure) {
            console.error("cannot time the learners: " + failure.getMessage());
            return Optional.empty();
        }
    }

    /**
     * Returns the shell commands that replay the example of a difference between the two learners. A learner's textbook
     * form (its plain reference implementation) runs only on the textbook engine, so comparing it with an ordinary
     * learner takes two commands.
     */
    private List<String> replays(List<Side> sides, Path example, String engine) {
        return sides.stream()
                .map(side -> side.isTextbook() ? Engine.TEXTBOOK.toString() : engine)
                .distinct()
                .map(each -> Stream.concat(
                                Stream.of("rentbench", "run", example.toString(), "--engine", each),
                                plugins.words().stream())
                        .map(Console::quoted)
                        .collect(Collectors.joining(" ")))
                .toList();
    }
}
