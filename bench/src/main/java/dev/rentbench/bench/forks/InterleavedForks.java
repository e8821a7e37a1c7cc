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
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import tools.jackson.databind.node.ObjectNode;

/**
 * Measures two builds in interleaved pairs of forks, so that changes in the machine's speed fall on both alike.
 * Benchmarks are examined only at a few fixed numbers of forks, each look with its share of the error rate, and leave
 * once decided.
 */
public final class InterleavedForks {
    /** Runs one fork of each build: the older is the pair's first. */
    @FunctionalInterface
    public interface Pairs {
        Duet.Pair play(BenchmarkCase entry, boolean beforeLeads) throws InterruptedException;
    }

    /** With fewer pairs, an interval is too wide to settle anything. Each later look has twice as many. */
    private static final int FIRST_LOOK = 6;

    private final Pairs pairs;
    private final List<Integer> looks;
    private final Map<BenchmarkCase, List<ObjectNode>> beforeForks = new LinkedHashMap<>();
    private final Map<BenchmarkCase, List<ObjectNode>> afterForks = new LinkedHashMap<>();

    public InterleavedForks(Pairs pairs, int mostForks) {
        this.pairs = pairs;
        looks = IntStream.concat(
                        IntStream.iterate(FIRST_LOOK, forks -> forks < mostForks, forks -> 2 * forks),
                        IntStream.of(mostForks))
                .boxed()
                .toList();
    }

    public int looks() {
        return looks.size();
    }

    /** Tells {@code progress} the pairs of forks run so far, and the most that there can be in all. */
    public void run(List<BenchmarkCase> entries, double threshold, BiConsumer<Long, Long> progress, Runnable afterRound)
            throws InterruptedException {
        int mostForks = looks.get(looks.size() - 1);
        List<BenchmarkCase> undecided = new ArrayList<>(entries);
        long played = 0;
        for (int round = 1; round <= mostForks && !undecided.isEmpty(); round++) {
            for (int i = 0; i < undecided.size(); i++) {
                Duet.Pair pair = pairs.play(undecided.get(i), round % 2 == 1);
                add(beforeForks, undecided.get(i), pair.first());
                add(afterForks, undecided.get(i), pair.second());
                played++;
                progress.accept(played, played + (long) (mostForks - round + 1) * undecided.size() - i - 1);
            }

            afterRound.run();
            if (looks.contains(round)) {
                double alpha = Comparison.alpha(beforeForks.size(), looks.size());
                undecided.removeIf(entry ->
                        Change.of(score(beforeForks, entry), score(afterForks, entry), Pairing.TURNS, alpha, threshold)
                                        .verdict()
                                != Verdict.INCONCLUSIVE);
            }
        }
    }

    public List<ObjectNode> beforeResults() {
        return beforeForks.values().stream().map(Jmh::merge).toList();
    }

    public List<ObjectNode> afterResults() {
        return afterForks.values().stream().map(Jmh::merge).toList();
    }

    private static void add(Map<BenchmarkCase, List<ObjectNode>> forks, BenchmarkCase entry, ObjectNode fork) {
        forks.computeIfAbsent(entry, key -> new ArrayList<>()).add(fork);
    }

    private static Score score(Map<BenchmarkCase, List<ObjectNode>> forks, BenchmarkCase entry) {
        return JmhJson.score(Jmh.merge(forks.getOrDefault(entry, List.of())), entry.name());
    }
}
