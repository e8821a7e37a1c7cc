package dev.rentbench.bench.bisect;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The commits that descend from a good commit and lead to a bad one. They are numbered so that parents come before
 * their children: the good commit is 0, and the bad one is the last.
 */
final class CommitGraph {
    private final List<String> hashes = new ArrayList<>();
    private final List<List<Integer>> parents = new ArrayList<>();
    private final List<BitSet> ancestors = new ArrayList<>();

    /** Takes one line for each commit but the good one, parents first, with its hash and then its parents' hashes. */
    CommitGraph(String good, List<String> lines) {
        Map<String, Integer> numbers = new HashMap<>();
        add(List.of(good), numbers);
        lines.forEach(line -> add(List.of(line.split(" ")), numbers));
    }

    private void add(List<String> commitAndParents, Map<String, Integer> numbers) {
        List<Integer> inGraph = commitAndParents.stream()
                .skip(1)
                .map(numbers::get)
                .filter(Objects::nonNull)
                .toList();
        BitSet reached = new BitSet();
        reached.set(hashes.size());
        inGraph.forEach(parent -> reached.or(ancestors.get(parent)));
        numbers.put(commitAndParents.get(0), hashes.size());
        hashes.add(commitAndParents.get(0));
        parents.add(inGraph);
        ancestors.add(reached);
    }

    int size() {
        return hashes.size();
    }

    String hash(int commit) {
        return hashes.get(commit);
    }

    /** Returns those of the commit's parents that are in this graph. */
    List<Integer> parents(int commit) {
        return parents.get(commit);
    }

    /** Returns a new set that holds the commit and its ancestors. */
    BitSet ancestors(int commit) {
        return (BitSet) ancestors.get(commit).clone();
    }
}
