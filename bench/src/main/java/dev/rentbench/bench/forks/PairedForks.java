package dev.rentbench.bench.forks;

import dev.rentbench.bench.results.JmhJson;
import dev.rentbench.experiments.files.TemporaryDirectory;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Times two benchmarks in two JMH forks that are alive at once and take turns, usually of about 10 ms.
 *
 * <p>A shared machine's speed can swing by a third within seconds. If one fork ran after the other, such a swing would
 * look like a difference between the benchmarks. With short turns it slows both forks equally.
 */
public final class PairedForks {
    /** One of the two things to time: a benchmark case, and the build of JMH and rentbench that runs it. */
    public record Target(MonitoredForks forks, BenchmarkCase entry) {
        public Target(Jmh jmh, BenchmarkCase entry) {
            this(new MonitoredForks(jmh, Profiles.none(), ""), entry);
        }

        public Jmh jmh() {
            return forks.jmh();
        }
    }

    /** The results of the two targets, each as an element of JMH's JSON result list. */
    public record Results(ObjectNode first, ObjectNode second) {
        /** Joins the results of several pairs of forks, so that each target has one result with all of its forks. */
        public static Results merge(List<Results> pairs) {
            return new Results(
                    Jmh.merge(pairs.stream().map(Results::first).toList()),
                    Jmh.merge(pairs.stream().map(Results::second).toList()));
        }
    }

    /**
     * The preferred length of a turn. With much shorter turns, the cost of switching between forks would show in the
     * scores.
     */
    private static final double TURN_MILLIS = 10;

    private static final int FEWEST_TURNS = 9;
    private static final int MOST_TURNS = 100;

    /**
     * The longest iteration of the trial run. It can be short, since the trial only estimates how long one call takes.
     */
    private static final long TRIAL_MILLIS = 100;

    private final Target first;
    private final Target second;
    private final List<String> turnOptions;

    private PairedForks(Target first, Target second, List<String> turnOptions) {
        this.first = first;
        this.second = second;
        this.turnOptions = turnOptions;
    }

    /**
     * Prepares two JMH forks that will take turns to run, one iteration at a time. It runs each target briefly, and
     * then divides a fork's measuring time into turns. Where the limits on the number of turns allow, a turn is long
     * enough for one call of the slower benchmark.
     *
     * @param measuredMillis how long each fork measures, over all of its turns
     * @throws Jmh.Failure if either target cannot run
     */
    public static PairedForks calibrated(Target first, Target second, long measuredMillis) throws InterruptedException {
        String trial = Math.min(TRIAL_MILLIS, measuredMillis) + "ms";
        List<String> brief = List.of("-wi", "1", "-w", trial, "-i", "1", "-r", trial, "-si", "false");
        Results tried = runTogether(
                () -> first.jmh().withOptions(brief).run(first.entry(), 1),
                () -> second.jmh().withOptions(brief).run(second.entry(), 1));
        double callMillis = Math.max(callMillis(tried.first()), callMillis(tried.second()));
        long count = Math.max(
                FEWEST_TURNS, Math.min(MOST_TURNS, (long) (measuredMillis / Math.max(TURN_MILLIS, callMillis))));
        return new PairedForks(
                first, second, List.of("-i", "" + count, "-r", 1000 * measuredMillis / count + "us", "-si", "false"));
    }

    /**
     * Runs one JMH fork of each target, with the two forks taking turns to run an iteration. {@code firstLeads} says
     * whether the first target takes the first turn.
     */
    public Results run(boolean firstLeads) throws InterruptedException {
        try (TemporaryDirectory directory = new TemporaryDirectory(first.jmh().scratch())) {
            return runTogether(fork(first, firstLeads, directory.path()), fork(second, !firstLeads, directory.path()));
        }
    }

    private Callable<ObjectNode> fork(Target target, boolean leads, Path directory) {
        return () -> target.forks().withMoreOptions(turnOptions).runInTurns(target.entry(), leads, directory);
    }

    /**
     * Runs both forks at once. If one fails, the other is stopped, since it could otherwise be left waiting for the
     * failed fork to give it a turn.
     */
    private static Results runTogether(Callable<ObjectNode> first, Callable<ObjectNode> second)
            throws InterruptedException {
        List<ObjectNode> forks = Concurrently.run(List.of(first, second));
        return new Results(forks.get(0), forks.get(1));
    }

    /**
     * Returns the milliseconds per operation in a fork's result, as an estimate of how long one call of the benchmark
     * method takes. The estimate is too low if one call does a batch of operations. That is harmless, because such a
     * batch is far shorter than the turns into which the measuring time is divided.
     */
    private static double callMillis(ObjectNode fork) {
        return 1000 / JmhJson.score(fork, "a trial").in("ops/s").value();
    }
}
