package dev.rentbench.audit.fitting;

import dev.rentbench.audit.search.Allowance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds how long probes should be. A longer probe misreads fewer types but loses more revenue while it runs. So a probe
 * is lengthened until the lost time alone would cost more than the best probe so far loses in all.
 */
final class ProbeFit {
    /** Lengths between the first and this multiple of √T periods are skipped, as they save no noticeable revenue. */
    private static final double SHORTEST = 0.1;

    /** A probe may take at most this share of the horizon. */
    private static final double LONGEST = 0.3;

    // Each length tried is this many times the one before, in a survey and in a search for the best probe.
    private static final int SURVEY_GROWTH = 3;
    private static final int GROWTH = 2;

    // How many runs to simulate for each type if matches are random. Shapes are compared on LEAST_RUNS to ROUGH_RUNS
    // each, and the best is refitted on up to FINE_RUNS.
    private static final int LEAST_RUNS = 4;
    private static final int ROUGH_RUNS = 16;
    private static final int FINE_RUNS = 256;

    /** The share of the remaining work that may go to the probes of one length, and again to refitting the best. */
    private static final double STEP_SHARE = 0.25;

    /**
     * If a probe loses more than the time of a probe this many times as long would cost, a longer probe will probably
     * replace it. It is then not worth refitting on more runs.
     */
    private static final long LOOK_AHEAD = 8;

    /** However little work is left, this many shapes are tried at each length. */
    private static final int LEAST_SHAPES = 2;

    private static final Comparator<Probe> LEAST_LOSS = Comparator.comparingDouble(Probe::loss);

    private final FittingGame game;
    private final Allowance allowance;

    /** The most work that one run of one shape, for all the types together, took at the latest length. */
    private double runWork;

    ProbeFit(FittingGame game, Allowance allowance) {
        this.game = game;
        this.allowance = allowance;
        runWork = game.market().size() * (double) (ProbeCounts.START_WORK + (game.steps() ? game.openingPeriods() : 0));
    }

    /**
     * Returns a rough probe of each shape that can tell the types apart, in order of increasing loss. The loss leaves
     * out any lasting harm to the learner's later buying, which only whole matches can show.
     */
    List<Probe> survey(List<ProbeShape> shapes) {
        Map<ProbeShape, Probe> best = new LinkedHashMap<>();
        List<ProbeShape> running = shapes;
        for (long periods = fewestPeriods();
                fits(periods) && allowance.remains();
                periods = next(periods, SURVEY_GROWTH)) {
            double leastLoss = ProbeClassifier.leastLoss(game, periods);
            running = running.stream()
                    .filter(shape -> !best.containsKey(shape) || best.get(shape).loss() > leastLoss)
                    .toList();
            List<Probe> tried = tryLength(running, periods, SURVEY_GROWTH);
            tried.forEach(probe -> best.merge(probe.shape(), probe, (old, now) -> now.loss() < old.loss() ? now : old));
            running = tried.stream().map(Probe::shape).toList();
        }
        return best.values().stream()
                .filter(Probe::tellsTypesApart)
                .sorted(LEAST_LOSS)
                .toList();
    }

    /**
     * Returns the probe that loses least among those of these shapes, fitted on as many runs as the work allows, or
     * nothing if none tells the types apart.
     *
     * @param shortest the number of periods to start from
     */
    Optional<Probe> best(List<ProbeShape> shapes, long shortest) {
        Optional<Probe> best = Optional.empty();
        double loss = Double.POSITIVE_INFINITY;
        List<ProbeShape> running = shapes;
        long periods = Math.max(shortest, fewestPeriods());
        for (;
                fits(periods) && loss > ProbeClassifier.leastLoss(game, periods) && allowance.remains();
                periods = next(periods, GROWTH)) {
            List<Probe> tried = tryLength(running, periods, GROWTH);
            running = tried.stream().map(Probe::shape).toList();
            Probe leader = tried.get(0);
            // The best of several rough fits was probably lucky, so a promising one is measured again on more runs.
            int fineRuns = (int) Math.min(FINE_RUNS, STEP_SHARE * allowance.left() / runWork);
            boolean contends = leader.loss() < Math.min(loss, ProbeClassifier.leastLoss(game, LOOK_AHEAD * periods));
            if (isRandom(leader.shape()) && contends && fineRuns > ROUGH_RUNS) {
                leader = attempt(leader.shape(), periods, fineRuns);
            }
            if (leader.loss() < loss) {
                best = Optional.of(leader);
                loss = leader.loss();
            }
        }
        return best.filter(Probe::tellsTypesApart);
    }

    /** Returns the length of the very shortest probe, which has two periods for each type. */
    private long fewestPeriods() {
        return 2L * game.market().size();
    }

    private boolean fits(long periods) {
        return (double) periods <= Math.max((double) fewestPeriods(), LONGEST * game.horizon());
    }

    /** After the very shortest probe, which may read a learner without randomness, the search skips ahead. */
    private long next(long periods, int growth) {
        return Math.max(growth * periods, (long) (SHORTEST * Math.sqrt(game.horizon())));
    }

    /**
     * Tries as many of the shapes as the work allows, in the given order, and returns them in order of increasing loss.
     */
    private List<Probe> tryLength(List<ProbeShape> shapes, long periods, int growth) {
        double expected =
                Math.min(growth * runWork, runWork + (double) (game.market().size() * periods));
        double affordable = STEP_SHARE * allowance.left() / expected;
        int count =
                (int) Math.min(shapes.size(), Math.max(LEAST_SHAPES, affordable / (game.random() ? LEAST_RUNS : 1)));
        int runs = (int) Math.min(ROUGH_RUNS, Math.max(LEAST_RUNS, affordable / Math.max(1, count)));
        runWork = 0;
        List<Probe> tried = new ArrayList<>();
        for (ProbeShape shape : shapes.subList(0, count)) {
            tried.add(attempt(shape, periods, isRandom(shape) ? runs : 1));
        }
        tried.sort(LEAST_LOSS);
        return tried;
    }

    private boolean isRandom(ProbeShape shape) {
        return game.isRandom(shape.isUncertain());
    }

    private Probe attempt(ProbeShape shape, long periods, int runs) {

        ProbeCounts counts = new ProbeCounts(game, shape, periods, runs);
        ProbeClassifier classifier = new ProbeClassifier(game, shape, periods, counts);
        allowance.spend(counts.work() + classifier.work());
        runWork = Math.max(runWork, counts.work() / runs);
        return classifier.best();
    }
}
