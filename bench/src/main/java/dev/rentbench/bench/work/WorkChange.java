package dev.rentbench.bench.work;

import dev.rentbench.bench.counting.CaseResult;
import dev.rentbench.bench.counting.Counts;
import dev.rentbench.bench.regression.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the work of one case differs between two builds.
 *
 * @param before the work in the older build, or 0 if that build did not play the case
 * @param after the work in the newer build, or 0 if that build did not play the case
 * @param methods every method that ran in either build, the one whose work grew most first
 * @param note why the figures are not to be taken at face value; otherwise empty
 */
public record WorkChange(String name, long before, long after, Verdict verdict, List<Method> methods, String note) {
    /** One method's own counts in each build. They leave out the counts of the methods of ours that it calls. */
    public record Method(String name, Counts before, Counts after) {
        public long growth() {
            return after.work() - before.work();
        }
    }

    private static final CaseResult UNPLAYED = new CaseResult(false, "", Map.of(), Map.of());

    static WorkChange of(String name, @Nullable CaseResult before, @Nullable CaseResult after, double threshold) {
        CaseResult older = before == null ? UNPLAYED : before;
        CaseResult newer = after == null ? UNPLAYED : after;
        List<Method> methods = Stream.concat(older.methods().keySet().stream(), newer.methods().keySet().stream())
                .distinct()
                .map(method -> new Method(
                        method,
                        older.methods().getOrDefault(method, Counts.NONE),
                        newer.methods().getOrDefault(method, Counts.NONE)))
                .sorted(Comparator.comparingLong(Method::growth).reversed().thenComparing(Method::name))
                .toList();
        Verdict verdict =
                before == null ? Verdict.ADDED : after == null ? Verdict.REMOVED : verdict(before, after, threshold);
        String note = Stream.of(note(before, "before"), note(after, "after"))
                .filter(text -> !text.isEmpty())
                .reduce((first, second) -> first + "; " + second)
                .orElse("");
        return new WorkChange(name, older.total().work(), newer.total().work(), verdict, methods, note);
    }

    /** Returns the work after divided by the work before, or NaN if either build did not play the case. */
    public double ratio() {
        return before == 0 || after == 0 ? Double.NaN : (double) after / (double) before;
    }

    private static Verdict verdict(CaseResult before, CaseResult after, double threshold) {
        if (!before.failure().isEmpty() || !after.failure().isEmpty() || !(before.finished() || after.finished())) {
            return Verdict.INCONCLUSIVE;
        }
        if (before.finished() != after.finished()) {
            return before.finished() ? Verdict.SLOWER : Verdict.FASTER;
        }
        long older = before.total().work();
        long newer = after.total().work();
        if ((double) (newer - older) > threshold * (double) older) {
            return Verdict.SLOWER;
        }
        return (double) (older - newer) > threshold * (double) newer ? Verdict.FASTER : Verdict.SAME;
    }

    private static String note(@Nullable CaseResult result, String side) {
        if (result == null || result.complete()) {
            return "";
        }
        return result.finished() ? "failed " + side : "stopped unfinished, so '" + side + "' is a lower limit";
    }
}
