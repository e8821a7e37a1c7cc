package dev.rentbench.bench.work;

import dev.rentbench.bench.counting.CaseResult;
import dev.rentbench.bench.regression.Verdict;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How the work and the play of two builds differ.
 *
 * @param changes every case that either build played: those with more work first, and the worst of them first
 * @param threshold the smallest change in a case's work that matters, such as 0.01 for 1%
 * @param edited the methods that the newer build ran, and whose instructions are new or differ from the older build's
 */
public record WorkComparison(
        List<WorkChange> changes, double threshold, List<PlayDifference> playDifferences, NavigableSet<String> edited) {
    public static final double DEFAULT_THRESHOLD = 0.01;

    /**
     * A method's part in the cases that do more work, or in those that do less.
     *
     * @param cases the number of those cases in which the method moved the same way as the case
     * @param sum the method's change as a share of a case's earlier work, summed over those cases
     * @param largest the greatest of those shares
     * @param where the case with that share
     * @param oneSided whether only one build ran the method in those cases, as happens when a method is renamed
     */
    public record MovedMethod(String name, int cases, double sum, double largest, String where, boolean oneSided) {
        private MovedMethod plus(MovedMethod other) {
            MovedMethod worse = other.largest > largest ? other : this;
            return new MovedMethod(
                    name, cases + other.cases, sum + other.sum, worse.largest, worse.where, oneSided && other.oneSided);
        }
    }

    public static WorkComparison of(WorkRun before, WorkRun after, double threshold) {
        Map<String, CaseResult> older = before.counted();
        Map<String, CaseResult> newer = after.counted();
        List<WorkChange> changes = Stream.concat(newer.keySet().stream(), older.keySet().stream())
                .distinct()
                // A case that one build merely was not asked to play is neither added nor removed.
                .filter(name -> older.containsKey(name) || !before.available().contains(name))
                .filter(name -> newer.containsKey(name) || !after.available().contains(name))
                .map(name -> WorkChange.of(name, older.get(name), newer.get(name), threshold))
                .sorted(Comparator.comparing(WorkChange::verdict)
                        .thenComparingDouble(change -> -Math.abs(Math.log(change.ratio()))))
                .toList();
        NavigableSet<String> edited = newer.values().stream()
                .flatMap(result -> result.methods().keySet().stream())
                .filter(method -> !Objects.equals(
                        before.digests().get(method), after.digests().get(method)))
                .collect(Collectors.toCollection(TreeSet::new));
        return new WorkComparison(changes, threshold, PlayDifference.between(before, after), edited);
    }

    public List<WorkChange> with(Verdict verdict) {
        return changes.stream().filter(change -> change.verdict() == verdict).toList();
    }

    /** Returns whether any case does more work than the threshold allows, or is played differently. */
    public boolean failed() {
        return fails(Set.of(Verdict.SLOWER));
    }

    public boolean fails(Set<Verdict> failing) {
        return !playDifferences.isEmpty()
                || changes.stream().map(WorkChange::verdict).anyMatch(failing::contains);
    }

    /**
     * Returns the methods that grew in the {@code SLOWER} cases, or shrank in the {@code FASTER} ones, the greatest
     * mover first. Each change is taken as a share of its case, so that a few long matches do not outweigh the rest.
     */
    public List<MovedMethod> moved(Verdict verdict) {
        int sign = verdict == Verdict.SLOWER ? 1 : -1;
        Map<String, MovedMethod> methods = new HashMap<>();
        for (WorkChange change : with(verdict)) {
            for (WorkChange.Method method : change.methods()) {
                double share = (double) (sign * method.growth()) / (double) change.before();
                if (share > 0) {
                    methods.merge(
                            method.name(),
                            new MovedMethod(
                                    method.name(),
                                    1,
                                    share,
                                    share,
                                    change.name(),
                                    method.before().work() == 0
                                            || method.after().work() == 0),
                            MovedMethod::plus);
                }
            }
        }
        return methods.values().stream()
                .sorted(Comparator.comparingDouble(MovedMethod::sum).reversed().thenComparing(MovedMethod::name))
                .toList();
    }
}
