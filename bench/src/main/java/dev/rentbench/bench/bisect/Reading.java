package dev.rentbench.bench.bisect;

import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.experiments.text.Figures;
import java.util.List;
import java.util.Locale;

/**
 * How one case or benchmark compares between two commits.
 *
 * @param verdict for play, {@code SLOWER} if the results differ, since any difference is a regression, and {@code
 *     REMOVED} if the later commit cannot play the case at all
 * @param ratio the cost in the later commit divided by the cost in the earlier one; NaN for play
 * @param low the lower end of the ratio's confidence interval, or the ratio itself if it is exact
 * @param high the upper end of that interval
 * @param sentence the reading in words
 * @param methods for work, the methods that grew, with the greatest growth first
 */
public record Reading(
        Kind kind,
        String name,
        Verdict verdict,
        double ratio,
        double low,
        double high,
        String sentence,
        List<Method> methods) {
    /** What is compared: the results of seeded matches, the work counted in them, or a benchmark's time. */
    public enum Kind {
        PLAY,
        WORK,
        TIME;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The work that one method did in the earlier commit and in the later one. */
    public record Method(String method, long before, long after) {}

    public static Reading ofPlay(String name, Verdict verdict, String sentence) {
        return new Reading(Kind.PLAY, name, verdict, Double.NaN, Double.NaN, Double.NaN, sentence, List.of());
    }

    public static Reading ofWork(String name, Verdict verdict, double ratio, List<Method> methods) {
        String sentence = "The case '" + name + "' does " + Figures.fixed(ratio, 3) + " times the work.";
        return new Reading(Kind.WORK, name, verdict, ratio, ratio, ratio, sentence, methods);
    }

    public static Reading ofTime(String name, Verdict verdict, double ratio, double low, double high) {
        String sentence = Double.isNaN(low)
                ? name + " has no usable timing."
                : "%s takes %s times as long (%s to %s)."
                        .formatted(name, Figures.fixed(ratio, 3), Figures.fixed(low, 3), Figures.fixed(high, 3));
        return new Reading(Kind.TIME, name, verdict, ratio, low, high, sentence, List.of());
    }

    public boolean isWorse() {
        return verdict == Verdict.SLOWER || verdict == Verdict.REMOVED;
    }

    /** Returns whether the other reading measures the same thing, though perhaps between other commits. */
    boolean matches(Reading other) {
        return kind == other.kind && name.equals(other.name);
    }
}
