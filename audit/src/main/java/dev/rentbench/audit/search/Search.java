package dev.rentbench.audit.search;

import dev.rentbench.audit.attacks.Attack;
import dev.rentbench.audit.attacks.AttackFamily;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Climbs every family by random steps of many sizes, and drops the poorer families as it goes. Revenue falls off a
 * cliff wherever a trigger fires, so it has no gradient to follow. The result does not depend on the number of threads.
 */
public final class Search {
    /** Steps tried at once from one point. */
    private static final int GENERATION = 8;

    /** Rounds of climbing, with fewer families in each. */
    private static final int STAGES = 4;

    /** For an attack that draws lots; fewer would let luck choose the winner. */
    private static final int NOISY_REPLICATIONS = 4;

    /** The smallest step is so many factors of ten below a bold one. */
    private static final double STEP_DECADES = 2.5;

    private static final int MOST_COORDINATES_MOVED = 3;

    private static final long SEARCH_SEED = -1;

    private final AuditedGame audited;
    private final List<AttackFamily> families;

    /** By family, the points to start from. */
    private final List<List<double[]>> starts;

    private final int replications;
    private final BooleanSupplier outOfTime;
    private final UniformRandomProvider random = new SplitMix64(1L);
    private final Map<Map<String, Object>, Trial> tried = new ConcurrentHashMap<>();

    @SuppressWarnings("ArrayRecordComponent") // Points are never compared or changed.
    private record Point(AttackFamily family, double[] at, Trial trial) {}

    public Search(AuditedGame audited, int replications, BooleanSupplier outOfTime) {
        this.audited = audited;
        families = audited.target().families();
        starts = families.stream()
                .map(family -> new ArrayList<>(family.starts()))
                .collect(Collectors.toList());
        this.replications = replications;
        this.outOfTime = outOfTime;
    }

    public int attacksTried() {
        return tried.size();
    }

    /** Each family's best attack by the objective, the best first, after about so many trials. */
    public List<Trial> maximise(ToDoubleFunction<Trial> objective, int trials) {
        return climb(objective, trials).stream().map(Point::trial).toList();
    }

    /** Searches a shorter and cheaper match first, and starts each family from what did best there. */
    public void rehearse(AuditedGame shorter, ToDoubleFunction<Trial> objective, int trials) {
        Search rehearsal = new Search(shorter, replications, outOfTime);
        if (rehearsal.families.size() == families.size()) {
            for (Point point : rehearsal.climb(objective, trials)) {
                starts.get(rehearsal.families.indexOf(point.family())).add(0, point.at());
            }
        }
    }

    private List<Point> climb(ToDoubleFunction<Trial> objective, int trials) {
        Comparator<Point> better = Comparator.comparingDouble(point -> objective.applyAsDouble(point.trial()));
        int startsEach = Math.max(1, trials / 2 / families.size());
        List<Point> best = new ArrayList<>();
        int spent = 0;
        for (int i = 0; i < families.size(); i++) {
            int count = Math.min(startsEach, starts.get(i).size());
            spent += count;
            List<double[]> points = starts.get(i).subList(0, outOfTime.getAsBoolean() ? 1 : count);
            best.add(Collections.max(evaluate(families.get(i), points), better));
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
                    .filter(i -> !best.get(i).family().boldSteps().isEmpty())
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
        Point leader = best.get(0);
        for (int i = 1; i < best.size(); i++) {
            Point own = best.get(i);
            best.set(i, bestOf(own, own.family().variations(leader.family(), leader.at()), better));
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
    public Trial mostHarmful() {
        return Collections.min(
                tried.values(),
                Comparator.comparingDouble((Trial trial) -> trial.market().leastUtility())
                        .thenComparing(trial -> trial.attack().toString()));
    }

    private List<Point> evaluate(AttackFamily family, List<double[]> points) {
        return points.parallelStream()
                .map(at -> new Point(family, at, trial(family.at(at))))
                .toList();
    }

    private Trial trial(Attack attack) {
        Trial known = tried.get(attack.entry());
        if (known != null) {
            return known;
        }
        Trial trial = audited.trial(
                attack.entry(),
                attack.noisy() ? Math.max(replications, NOISY_REPLICATIONS) : replications,
                SEARCH_SEED);
        tried.put(attack.entry(), trial);
        return trial;
    }

    /** Moves a few coordinates by one size, chosen evenly on a logarithmic scale. */
    private double[] step(Point from) {
        double[] to = from.at().clone();
        List<Double> boldSteps = from.family().boldSteps();
        double size = StrictMath.pow(10, -STEP_DECADES * random.nextDouble());
        for (int moves = 1 + random.nextInt(MOST_COORDINATES_MOVED); moves > 0; moves--) {
            int i = random.nextInt(boldSteps.size());
            to[i] += boldSteps.get(i) * size * random.nextDouble(-1, 1);
        }
        return to;
    }
}
