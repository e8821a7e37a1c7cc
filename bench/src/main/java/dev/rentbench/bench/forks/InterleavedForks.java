package dev.rentbench.bench.forks;

import dev.rentbench.bench.regression.Change;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.regression.Pairing;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.results.JmhJson;
import dev.rentbench.bench.results.Score;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import tools.jackson.databind.node.ObjectNode;

/**
 * Compares two builds by running pairs of forks, one from each build, until every benchmark has a verdict or the limit
 * on forks is reached. Pairing makes changes in the machine's speed affect both builds alike.
 *
 * <p>Testing the results after every pair would raise the rate of false alarms. So they are tested only at a few fixed
 * numbers of pairs, called looks, and each look gets an equal share of the error rate. Giving up on a
 * benchmark at a look leaves it inconclusive, so that cannot raise the rate either.
 */
public final class InterleavedForks {
    /** Runs one fork of each build on a benchmark. The older build's result is the first of the two that it returns. */
    @FunctionalInterface
    public interface Pairs {
        PairedForks.Results run(BenchmarkCase entry, boolean beforeLeads) throws InterruptedException;
    }

    /**
     * The number of pairs of forks after which results are first tested. With fewer pairs, the confidence interval is
     * too wide for a verdict. The number doubles for each later test.
     */
    private static final int FIRST_LOOK = 6;

    private final Pairs pairs;
    private final BooleanSupplier busy;
    private final List<BenchmarkCase> abandoned = new ArrayList<>();
    private final List<Integer> looks;
    private final Map<BenchmarkCase, List<PairedForks.Results>> results = new LinkedHashMap<>();

    public InterleavedForks(Pairs pairs, int mostForks) {
        this(pairs, mostForks, () -> false);
    }

    /** While the machine is {@code busy}, benchmarks that more pairs would hardly settle are given up. */
    InterleavedForks(Pairs pairs, int mostForks, BooleanSupplier busy) {
        this.pairs = pairs;
        this.busy = busy;
        looks = IntStream.concat(
                        IntStream.iterate(FIRST_LOOK, forks -> forks < mostForks, forks -> 2 * forks),
                        IntStream.of(mostForks))
                .boxed()
                .toList();
    }

    public int looks() {
        return looks.size();
    }

    /**
     * Runs rounds in which each benchmark that has no verdict yet gets one more pair of JMH forks, one from each of the
     * two builds being compared.
     *
     * @param threshold the smallest change that matters, such as 0.05 for 5%
     * @param progress receives the number of pairs run so far, and the most that may be run in all
     */
    public void run(List<BenchmarkCase> entries, double threshold, BiConsumer<Long, Long> progress, Runnable afterRound)
            throws InterruptedException {
        int mostForks = looks.get(looks.size() - 1);
        List<BenchmarkCase> undecided = new ArrayList<>(entries);
        long played = 0;
        for (int round = 1; round <= mostForks && !undecided.isEmpty(); round++) {
            for (int i = 0; i < undecided.size(); i++) {
                BenchmarkCase entry = undecided.get(i);
                results.computeIfAbsent(entry, key -> new ArrayList<>()).add(pairs.run(entry, round % 2 == 1));
                played++;
                progress.accept(played, played + (long) (mostForks - round + 1) * undecided.size() - i - 1);
            }

            afterRound.run();
            if (looks.contains(round)) {
                for (BenchmarkCase entry : List.copyOf(undecided)) {
                    Change change = change(entry, threshold);
                    if (change.verdict() != Verdict.INCONCLUSIVE) {
                        undecided.remove(entry);
                    } else if (round < mostForks
                            && busy.getAsBoolean()
                            && isHopeless(change, round, mostForks, threshold)) {
                        undecided.remove(entry);
                        abandoned.add(entry);
                    }
                }
            }
        }
    }

    /** Returns one build's results so far for every benchmark, with the forks merged. {@code side} picks the build. */
    public List<ObjectNode> results(Function<PairedForks.Results, ObjectNode> side) {
        return results.values().stream()
                .map(PairedForks.Results::merge)
                .map(side)
                .toList();
    }

    /** Returns the benchmarks that were given up without a verdict before the limit on forks. */
    List<BenchmarkCase> abandoned() {
        return List.copyOf(abandoned);
    }

    /**
     * Returns whether the confidence interval, if the noise stayed as it is, would after all pairs still be too wide
     * both to lie within the threshold and to set the present estimate apart from no change.
     */
    private boolean isHopeless(Change change, int forks, int mostForks, double threshold) {
        double margin = Math.log(change.high() / change.low()) / 2;
        double lastMargin = margin * marginPerDeviation(mostForks) / marginPerDeviation(forks);
        return lastMargin > Math.max(Math.log1p(threshold), Math.abs(Math.log(change.slowdown())));
    }

    private double marginPerDeviation(int forks) {
        // The medians and the means of the turns are each tested with half of the error rate, in two tails.
        return TDistribution.of(forks - 1).inverseSurvivalProbability(alpha() / 4) / Math.sqrt(forks);
    }

    private double alpha() {
        return Comparison.alpha(results.size(), looks.size());
    }

    private Change change(BenchmarkCase entry, double threshold) {
        PairedForks.Results merged = PairedForks.Results.merge(Objects.requireNonNull(results.get(entry)));
        Score before = JmhJson.score(merged.first(), entry.name());
        Score after = JmhJson.score(merged.second(), entry.name());
        return Change.of(before, after, Pairing.TURNS, alpha(), threshold);
    }
}
