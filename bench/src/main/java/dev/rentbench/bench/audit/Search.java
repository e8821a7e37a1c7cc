package dev.rentbench.bench.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Climbs every family by random steps of many sizes, and drops the poorer families as it goes. Revenue falls off a
 * cliff wherever a trigger fires, so it has no gradient to follow. The result does not depend on the number of threads.
 */
final class Search {
    private static final int GENERATION = 8;
    private static final int STAGES = 4;
    private static final int NOISY_REPLICATIONS = 4;
    private static final long SEARCH_SEED = -1;

    private final Arena arena;
    private final List<Family> families;
    private final int replications;
    private final BooleanSupplier outOfTime;
    private final UniformRandomProvider random = new SplitMix64(1L);
    private final Map<Map<String, Object>, Arena.Trial> tried = new ConcurrentHashMap<>();

    @SuppressWarnings("ArrayRecordComponent") // Points are never compared or changed.
    private record Point(Family family, double[] at, Arena.Trial trial) {}

    Search(Arena arena, int replications, BooleanSupplier outOfTime) {
        this.arena = arena;
        families = new ArrayList<>(Families.against(arena));
        this.replications = replications;
        this.outOfTime = outOfTime;
    }

    int attacksTried() {
        return tried.size();
    }

    /** Each family's best attack by the objective, the best first, after about so many trials. */
    List<Arena.Trial> maximise(ToDoubleFunction<Arena.Trial> objective, int trials) {
        return climb(objective, trials).stream().map(Point::trial).toList();
    }

    /** Searches a shorter and cheaper match first, and starts each family from what did best there. */
    void rehearse(Arena shorter, ToDoubleFunction<Arena.Trial> objective, int trials) {
        Search rehearsal = new Search(shorter, replications, outOfTime);
        if (rehearsal.families.size() == families.size()) {
            for (Point point : rehearsal.climb(objective, trials)) {
                int i = rehearsal.families.indexOf(point.family());
                families.set(i, families.get(i).startingAt(point.at()));
            }
        }
    }

    private List<Point> climb(ToDoubleFunction<Arena.Trial> objective, int trials) {
        Comparator<Point> better = Comparator.comparingDouble(point -> objective.applyAsDouble(point.trial()));
        int startsEach = Math.max(1, trials / 2 / families.size());
        List<Point> best = new ArrayList<>();
        int spent = 0;
        for (Family family : families) {
            int starts = Math.min(startsEach, family.starts().size());
            spent += starts;
            List<double[]> points = family.starts().subList(0, outOfTime.getAsBoolean() ? 1 : starts);
            best.add(Collections.max(evaluate(family, points), better));
        }
        int perStage = Math.max(0, trials - spent) / STAGES;
        for (int stage = 0; stage < STAGES; stage++) {
            best.sort(better.reversed());
            borrowFromLeader(best, better);
            best.sort(better.reversed());
            // With few trials to spend, only the leaders are worth climbing.
            int climbers =
                    Math.max(1, Math.min(perStage / (2 * GENERATION), stage == 0 ? best.size() : STAGES - stage + 1));
            int[] climbing = IntStream.range(0, best.size())
                    .filter(i -> !best.get(i).family().scales().isEmpty())
                    .limit(climbers)
                    .toArray();
            for (int i : climbing) {
                best.set(i, ascend(best.get(i), perStage / climbing.length, better));
            }
        }
        best.sort(better.reversed());
        return best;
    }

    /** Lets every other family try its variations on the first one's point. */
    private void borrowFromLeader(List<Point> best, Comparator<Point> better) {
        double[] leader = best.get(0).at();
        for (int i = 1; i < best.size(); i++) {
            Point own = best.get(i);
            best.set(i, bestOf(own, own.family().variations().apply(leader), better));
        }
    }

    /** A noisy attack uses up the trials faster, by its extra replications. */
    private Point ascend(Point start, int trials, Comparator<Point> better) {
        Point reached = start;
        int left = trials;
        while (left > 0 && !outOfTime.getAsBoolean()) {
            Point from = reached;
            List<double[]> steps = Stream.generate(() -> step(from))
                    .limit(Math.min(left, GENERATION))
                    .toList();
            reached = bestOf(from, steps, better);
            left -= GENERATION * reached.trial().replications() / replications;
        }
        return reached;
    }

    /** The holder, unless another point of its family does strictly better. */
    private Point bestOf(Point holder, List<double[]> rivals, Comparator<Point> better) {
        Point best = holder;
        for (Point rival : evaluate(holder.family(), rivals)) {
            best = better.compare(rival, best) > 0 ? rival : best;
        }
        return best;
    }

    /** Of all attacks tried so far, the one that left some type least. */
    Arena.Trial mostHarmful() {
        return Collections.min(
                tried.values(),
                Comparator.comparingDouble(Arena.Trial::leastUtility)
                        .thenComparing(trial -> trial.attack().toString()));
    }

    private List<Point> evaluate(Family family, List<double[]> points) {
        return points.parallelStream()
                .map(at -> new Point(family, at, trial(family.attack().apply(at))))
                .toList();
    }

    private Arena.Trial trial(Map<String, Object> attack) {
        Arena.Trial known = tried.get(attack);
        if (known != null) {
            return known;
        }
        Arena.Trial trial = arena.trial(
                attack,
                Family.isNoisy(attack) ? Math.max(replications, NOISY_REPLICATIONS) : replications,
                SEARCH_SEED);
        tried.put(attack, trial);
        return trial;
    }

    /** Moves up to three numbers by one size, between a bold step and a three-hundredth of one. */
    private double[] step(Point from) {
        double[] to = from.at().clone();
        List<Double> scales = from.family().scales();
        double size = StrictMath.pow(10, -2.5 * random.nextDouble());
        for (int moves = 1 + random.nextInt(3); moves > 0; moves--) {
            int i = random.nextInt(scales.size());
            to[i] += scales.get(i) * size * random.nextDouble(-1, 1);
        }
        return to;
    }
}
