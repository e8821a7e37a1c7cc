package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Score;
import dev.rentbench.bench.results.Spellings;
import dev.rentbench.core.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Two JMH files, benchmark by benchmark.
 *
 * @param playDifferences matches that two revisions play differently from the same seeds
 */
public record Comparison(
        List<Change> changes, double threshold, Pairing pairing, List<String> warnings, List<String> playDifferences) {
    /** The chance, at most, that any interval of a comparison misses. */
    private static final double FAMILY_ALPHA = 0.05;

    public static Comparison of(JmhFile older, JmhFile newer, double threshold) {
        List<JmhFile> both = Spellings.alike(List.of(older, newer));
        JmhFile before = both.get(0);
        JmhFile after = both.get(1);
        long common = before.scores().keySet().stream()
                .filter(after.scores()::containsKey)
                .count();
        if (common == 0) {
            throw new BadInputException(before.path() + " and " + after.path()
                    + " have no benchmark in common; name, mode, parameters and threads must match");
        }
        Pairing pairing = Pairing.of(before, after);
        double alpha = alpha(
                common,
                pairing != Pairing.NONE ? after.provenance().orElseThrow().looks() : 1);
        List<Change> changes = new ArrayList<>();
        before.scores().forEach((id, score) -> {
            Score later = after.scores().get(id);
            changes.add(
                    later == null
                            ? Change.unmatched(score, Verdict.REMOVED)
                            : Change.of(score, later, pairing, alpha, threshold));
        });
        after.scores().values().stream()
                .filter(score -> !before.scores().containsKey(score.id()))
                .forEach(score -> changes.add(Change.unmatched(score, Verdict.ADDED)));
        changes.sort(Comparator.comparing(Change::verdict));
        List<String> warnings = Stream.of(before.warnings(), after.warnings(), ChangedSettings.warnings(before, after))
                .flatMap(List::stream)
                .toList();
        return new Comparison(changes, threshold, pairing, warnings, List.of());
    }

    /** Each interval's share of the error rate, by Bonferroni over the benchmarks and the looks at them. */
    public static double alpha(long benchmarks, int looks) {
        return FAMILY_ALPHA / (double) (benchmarks * looks);
    }

    public Comparison withPlayDifferences(List<String> differences) {
        return new Comparison(changes, threshold, pairing, warnings, differences);
    }

    public List<Change> with(Verdict verdict) {
        return changes.stream().filter(change -> change.verdict() == verdict).toList();
    }

    public boolean isRegression() {
        return fails(Set.of(Verdict.SLOWER));
    }

    /** Whether a benchmark has one of these verdicts. Playing differently always fails. */
    public boolean fails(Set<Verdict> failing) {
        return !playDifferences.isEmpty()
                || changes.stream().map(Change::verdict).anyMatch(failing::contains);
    }

    /** Of the inconclusive benchmarks that have a ratio, the one that looks slowest. */
    public Optional<Change> worstUnsettled() {
        return with(Verdict.INCONCLUSIVE).stream()
                .filter(change -> !Double.isNaN(change.slowdown()))
                .max(Comparator.comparingDouble(Change::slowdown));
    }
}
