package dev.rentbench.bench.bisect;

import dev.rentbench.bench.bisect.Judgement.Outcome;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Halves a graph of commits until only the first bad commit is left, or only commits that cannot be judged. */
final class BinarySearch {
    /** After this many commits whose timing is unsettled, the machine is taken to be too noisy to go on. */
    static final int MOST_UNSETTLED = 3;

    /** What the search needs to know of a commit, which is given by its hash. */
    interface Commits {
        /** Returns a text that is equal for commits that are built from the same files. */
        String source(String hash) throws InterruptedException;

        /** Judges a commit. {@code left} is the number of commits that could still be the first bad one. */
        Outcome judge(String hash, int left) throws InterruptedException;
    }

    /**
     * Where the search ended. Commits are given by their hashes.
     *
     * @param bad the earliest commit that was found to be bad
     * @param candidates the commits that could be the first bad one, the oldest first
     * @param baselines good commits with which {@code bad} can be compared, the nearest first
     */
    record Result(String bad, List<String> candidates, List<String> baselines) {}

    private final CommitGraph graph;
    private final Commits commits;
    private final Map<String, Outcome> outcomesBySource = new HashMap<>();
    private final BitSet candidates = new BitSet();
    private final BitSet good = new BitSet();
    private final BitSet skipped = new BitSet();
    private int bad;
    private int skipsInARow;
    private int unsettled;

    private BinarySearch(CommitGraph graph, Commits commits) {
        this.graph = graph;
        this.commits = commits;
        bad = graph.size() - 1;
        good.set(0);
        candidates.set(1, graph.size());
    }

    static Result run(CommitGraph graph, Commits commits) throws InterruptedException {
        return new BinarySearch(graph, commits).run();
    }

    private Result run() throws InterruptedException {
        outcomesBySource.put(source(0), Outcome.GOOD);
        outcomesBySource.put(source(bad), Outcome.BAD);
        for (Optional<Integer> next = next(); next.isPresent() && unsettled < MOST_UNSETTLED; next = next()) {
            narrow(next.get(), outcome(next.get()));
        }
        return new Result(graph.hash(bad), candidatesThatChangeSource(), baselines());
    }

    private Outcome outcome(int commit) throws InterruptedException {
        Outcome outcome = outcomesBySource.get(source(commit));
        if (outcome == null) {
            outcome = commits.judge(graph.hash(commit), candidates.cardinality());
            outcomesBySource.put(source(commit), outcome);
            unsettled += outcome == Outcome.UNSETTLED ? 1 : 0;
        }
        return outcome;
    }

    private void narrow(int commit, Outcome outcome) {
        switch (outcome) {
            case GOOD -> {
                good.set(commit);
                candidates.andNot(graph.ancestors(commit));
            }
            case BAD -> {
                bad = commit;
                candidates.and(graph.ancestors(commit));
            }
            case SKIPPED, UNSETTLED -> skipped.set(commit);
        }
        skipsInARow = skipped.get(commit) ? skipsInARow + 1 : 0;
    }

    /**
     * Returns the untried commit that splits the candidates most evenly. A broken build often stays broken for many
     * commits, so each further skip in a row doubles the distance that is kept from skipped commits, where it can be.
     */
    private Optional<Integer> next() {
        int distance = 1 << Math.min(Math.max(0, skipsInARow - 1), 20);
        return candidates.stream()
                .filter(commit -> commit != bad && !skipped.get(commit))
                .boxed()
                .max(Comparator.comparingInt((Integer commit) -> Math.min(distance, distanceFromSkipped(commit)))
                        .thenComparingInt(this::smallerHalf));
    }

    private int distanceFromSkipped(int commit) {
        return IntStream.of(skipped.previousSetBit(commit), skipped.nextSetBit(commit))
                .filter(other -> other >= 0)
                .map(other -> Math.abs(other - commit))
                .min()
                .orElse(Integer.MAX_VALUE);
    }

    /** Returns the least number of candidates that judging this commit would rule out. */
    private int smallerHalf(int commit) {
        BitSet leftIfBad = graph.ancestors(commit);
        leftIfBad.and(candidates);
        return Math.min(leftIfBad.cardinality(), candidates.cardinality() - leftIfBad.cardinality());
    }

    /** Leaves out each candidate that is built from the same files as a parent, since it cannot be the first bad. */
    private List<String> candidatesThatChangeSource() throws InterruptedException {
        List<String> changing = new ArrayList<>();
        for (int commit : candidates.stream().toArray()) {
            boolean changes = true;
            for (int parent : graph.parents(commit)) {
                changes &= !source(parent).equals(source(commit));
            }
            if (changes) {
                changing.add(graph.hash(commit));
            }
        }
        return changing.isEmpty() ? List.of(graph.hash(bad)) : changing;
    }

    /**
     * Lists the good parents of the candidates, and then the ancestors that were judged to be good. The second kind is
     * needed because a parent may be known to be good only through its descendants, and may not build.
     */
    private List<String> baselines() {
        Stream<Integer> parents = candidates.stream()
                .boxed()
                .flatMap(commit -> graph.parents(commit).stream())
                .filter(parent -> !candidates.get(parent) && !skipped.get(parent));
        Stream<Integer> judged =
                graph.ancestors(bad).stream().filter(good::get).boxed().sorted(Comparator.reverseOrder());
        return Stream.concat(parents, judged).distinct().map(graph::hash).toList();
    }

    private String source(int commit) throws InterruptedException {
        return commits.source(graph.hash(commit));
    }
}
