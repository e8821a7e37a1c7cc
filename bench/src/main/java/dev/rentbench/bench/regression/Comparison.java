package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.results.Score;
import dev.rentbench.core.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Two JMH files, benchmark by benchmark.
 *
 * @param playDifferences matches that two revisions play differently from the same seeds
 */
public record Comparison(
        List<Change> changes, double threshold, boolean paired, List<String> warnings, List<String> playDifferences) {
    /** The chance, at most, that any interval of a comparison misses. */
    private static final double FAMILY_ALPHA = 0.05;

    public static Comparison of(JmhFile before, JmhFile written, double threshold) {
        JmhFile after = written.speltAs(before);
        long common = before.scores().keySet().stream()
                .filter(after.scores()::containsKey)
                .count();
        if (common == 0) {
            throw new BadInputException(before.path() + " and " + after.path()
                    + " have no benchmark in common; name, mode, parameters and threads must match");
        }
        Function<JmhFile, String> pairing =
                file -> file.provenance().map(Provenance::pairing).orElse("");
        boolean paired =
                !pairing.apply(before).isEmpty() && pairing.apply(before).equals(pairing.apply(after));
        double alpha = alpha(common, paired ? after.provenance().orElseThrow().looks() : 1);
        List<Change> changes = new ArrayList<>();
        before.scores().forEach((id, score) -> {
            Score later = after.scores().get(id);
            changes.add(
                    later == null
                            ? Change.unmatched(score, Verdict.REMOVED)
                            : Change.of(score, later, paired, alpha, threshold));
        });
        after.scores().values().stream()
                .filter(score -> !before.scores().containsKey(score.id()))
                .forEach(score -> changes.add(Change.unmatched(score, Verdict.ADDED)));
        changes.sort(Comparator.comparing(Change::verdict));
        List<String> warnings = Stream.of(
                        difference("JVMs", jvms(before), jvms(after)),
                        difference("CPUs", machine(before), machine(after)))
                .flatMap(Optional::stream)
                .toList();
        return new Comparison(changes, threshold, paired, warnings, List.of());
    }

    /** Each interval's share of the error rate, by Bonferroni over the benchmarks and the looks at them. */
    public static double alpha(long benchmarks, int looks) {
        return FAMILY_ALPHA / (double) (benchmarks * looks);
    }

    public Comparison withPlayDifferences(List<String> differences) {
        return new Comparison(changes, threshold, paired, warnings, differences);
    }

    public long count(Verdict verdict) {
        return changes.stream().filter(change -> change.verdict() == verdict).count();
    }

    public boolean isRegression() {
        return count(Verdict.SLOWER) > 0 || !playDifferences.isEmpty();
    }

    private static Optional<String> difference(String what, String before, String after) {
        return before.isEmpty() || after.isEmpty() || before.equals(after)
                ? Optional.empty()
                : Optional.of("different " + what + ": " + before + " before, " + after + " after");
    }

    private static String jvms(JmhFile file) {
        return file.scores().values().stream()
                .map(Score::jvm)
                .distinct()
                .sorted()
                .collect(Collectors.joining(" and "));
    }

    private static String machine(JmhFile file) {
        return file.provenance().map(Provenance::machine).orElse("");
    }
}
