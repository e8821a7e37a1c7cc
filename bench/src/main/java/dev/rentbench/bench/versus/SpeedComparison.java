package dev.rentbench.bench.versus;

import dev.rentbench.bench.forks.BenchmarkCase;
import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.forks.PairedForks;
import dev.rentbench.bench.jmh.ForkCatalogs;
import dev.rentbench.bench.jmh.Scenarios;
import dev.rentbench.bench.jmh.Stepped;
import dev.rentbench.bench.regression.Change;
import dev.rentbench.bench.regression.Pairing;
import dev.rentbench.bench.results.JmhJson;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.results.Score;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.experiments.sweep.MatchTimer;
import dev.rentbench.experiments.text.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import tools.jackson.databind.node.ObjectNode;

/** Compares the speed of two learners, by timing them in pairs of JMH forks that take turns. */
public final class SpeedComparison {
    private static final long MEASURED_MILLIS = 600;
    private static final List<String> WARM_UP = List.of("-wi", "3", "-w", "250ms");
    private static final double ALPHA = 0.05;

    // By default the timed matches get the longest horizon from SHORTEST to LONGEST, in powers of ten, at which a match
    // takes at most MATCH_NANOS. One match then roughly fits in a fork's turn.
    private static final long SHORTEST = 1_000;
    private static final long LONGEST = 1_000_000;
    private static final double MATCH_NANOS = 2e7;
    private static final long TRIED_HORIZON = 10_000;
    private static final int TRIES = 3;

    private final Side first;
    private final Side second;
    private final int actions;
    private final long horizon;

    /**
     * Prepares to time two learners. If no horizon (periods per timed match) is given, this plays trial matches to
     * choose a power of ten at which the slower learner's match is still short enough to time.
     */
    public SpeedComparison(Side first, Side second, int actions, Optional<Long> horizon) {
        this.first = first;
        this.second = second;
        this.actions = actions;
        this.horizon = horizon.orElseGet(() -> Math.min(fittingHorizon(first), fittingHorizon(second)));
    }

    /**
     * Times both learners, and saves their JMH results in the directory as {@code a.json} and {@code b.json}.
     *
     * @param progress receives the number of pairs of forks that have finished
     */
    public Speed run(Jmh jmh, int forks, Provenance provenance, Path directory, IntConsumer progress)
            throws InterruptedException {
        Jmh warming = jmh.withOptions(WARM_UP);
        PairedForks forkPair = PairedForks.calibrated(
                new PairedForks.Target(warming, entry(first)),
                new PairedForks.Target(warming, entry(second)),
                MEASURED_MILLIS);
        List<PairedForks.Results> pairs = new ArrayList<>();
        while (pairs.size() < forks) {
            pairs.add(forkPair.run(pairs.size() % 2 == 0));
            progress.accept(pairs.size());
        }
        PairedForks.Results merged = PairedForks.Results.merge(pairs);
        Score a = saved(merged.first(), provenance, directory.resolve("a.json"));
        Score b = saved(merged.second(), provenance, directory.resolve("b.json"));
        // Pairing.FORKS compares each fork's mean time instead of the median of its iterations, because occasional
        // pauses are part of a learner's speed. The result says how many times slower the second learner is, which is
        // also how many times faster the first is.
        Change change = Change.of(a, b, Pairing.FORKS, ALPHA, Double.POSITIVE_INFINITY);
        return new Speed(
                change.slowdown(),
                change.low(),
                change.high(),
                actions,
                horizon,
                periodsASecond(a),
                periodsASecond(b),
                change.groupsApart());
    }

    private static Score saved(ObjectNode result, Provenance provenance, Path file) {
        Jmh.save(List.of(result), provenance, file);
        return JmhJson.score(result, file.toString());
    }

    private List<Double> periodsASecond(Score score) {
        return score.in("ops/s").forkMeans().stream()
                .map(matches -> matches * (double) horizon)
                .toList();
    }

    private BenchmarkCase entry(Side side) {
        return new BenchmarkCase(Stepped.class.getName() + ".matches", new TreeMap<>())
                .with("learner", ForkCatalogs.encode(Json.write(side.asEntry())))
                .with("engine", (side.isTextbook() ? Engine.TEXTBOOK : Engine.STEP).toString())
                .with("actions", "" + actions)
                .with("horizon", "" + horizon);
    }

    private long fittingHorizon(Side side) {
        Match match = Scenarios.timed(side.factory(actions), actions, TRIED_HORIZON);
        // Take the fastest of a few trials, since the first trial includes the time of JIT compilation.
        double perPeriod = IntStream.range(0, TRIES)
                        .mapToDouble(trial ->
                                MatchTimer.stepped(match, () -> "a timed match").orElse(MATCH_NANOS))
                        .min()
                        .orElseThrow()
                / TRIED_HORIZON;
        long fitting = SHORTEST;
        while (fitting < LONGEST && (double) (10 * fitting) * perPeriod <= MATCH_NANOS) {
            fitting *= 10;
        }
        return fitting;
    }
}
