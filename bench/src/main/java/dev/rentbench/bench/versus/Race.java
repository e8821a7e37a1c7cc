package dev.rentbench.bench.versus;

import dev.rentbench.bench.forks.BenchmarkCase;
import dev.rentbench.bench.forks.Duet;
import dev.rentbench.bench.forks.Jmh;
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
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import tools.jackson.databind.node.ObjectNode;

/** Times two learners in pairs of JMH forks that take turns. */
public final class Race {
    private static final long MEASURED_MILLIS = 600;
    private static final List<String> WARM_UP = List.of("-wi", "3", "-w", "250ms");
    private static final double ALPHA = 0.05;

    // Matches are as long as fits a turn, within these.
    private static final long SHORTEST = 1_000;
    private static final long LONGEST = 1_000_000;
    private static final double MATCH_NANOS = 2e7;
    private static final long TRIED_HORIZON = 10_000;
    private static final int TRIES = 3;

    private final Side first;
    private final Side second;
    private final int actions;
    private final long horizon;

    /** Without a horizon, it takes a power of ten that suits the slower learner. */
    public Race(Side first, Side second, int actions, Optional<Long> horizon) {
        this.first = first;
        this.second = second;
        this.actions = actions;
        this.horizon = horizon.orElseGet(() -> Math.min(fittingHorizon(first), fittingHorizon(second)));
    }

    /**
     * Leaves each learner's forks in {@code a.json} and {@code b.json}.
     *
     * @param progress hears how many pairs are done
     */
    public Speed run(Jmh jmh, int forks, Provenance provenance, Path directory, IntConsumer progress)
            throws InterruptedException {
        Jmh warming = jmh.withOptions(WARM_UP);
        Duet duet = Duet.rehearsed(
                new Duet.Part(warming, entry(first)), new Duet.Part(warming, entry(second)), MEASURED_MILLIS);
        List<Duet.Pair> pairs = new ArrayList<>();
        while (pairs.size() < forks) {
            pairs.add(duet.play(pairs.size() % 2 == 0));
            progress.accept(pairs.size());
        }
        Score a = saved(pairs.stream().map(Duet.Pair::first).toList(), provenance, directory.resolve("a.json"));
        Score b = saved(pairs.stream().map(Duet.Pair::second).toList(), provenance, directory.resolve("b.json"));
        // Means, since pauses count towards a speed. The second one's slowdown is the first one's speedup.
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

    private static Score saved(List<ObjectNode> forks, Provenance provenance, Path file) {
        ObjectNode merged = Jmh.merge(forks);
        Jmh.save(List.of(merged), provenance, file);
        return JmhJson.score(merged, file.toString());
    }

    private List<Double> periodsASecond(Score score) {
        return score.in("ops/s").forkMeans().stream()
                .map(matches -> matches * (double) horizon)
                .toList();
    }

    private BenchmarkCase entry(Side side) {
        return new BenchmarkCase(
                Stepped.class.getName() + ".matches",
                new TreeMap<>(Map.of(
                        "learner",
                        ForkCatalogs.encode(Json.write(side.written())),
                        "engine",
                        (side.isTextbook() ? Engine.TEXTBOOK : Engine.STEP).toString(),
                        "actions",
                        "" + actions,
                        "horizon",
                        "" + horizon)));
    }

    private long fittingHorizon(Side side) {
        Match match = Scenarios.timed(side.factory(actions), actions, TRIED_HORIZON);
        // The best of a few, since the first includes compiling.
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
