package dev.rentbench.reports.bench;

import dev.rentbench.bench.bisect.BisectResult;
import dev.rentbench.bench.bisect.Commit;
import dev.rentbench.bench.bisect.Culprit;
import dev.rentbench.bench.bisect.Judgement.Outcome;
import dev.rentbench.bench.bisect.Reading;
import dev.rentbench.bench.bisect.Reading.Kind;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts the result of a bisection into sentences: what got worse at the commit, and any doubt about it. */
record BisectReason(BisectResult result) {
    private static final int MOST_NAMED = 8;
    private static final int MOST_METHODS = 3;

    private static final String ADVICE =
            " Run it again on a quiet machine or with more --forks, or use --work, which noise cannot move.";

    /** Returns one paragraph for each thing that there is to say. */
    List<String> paragraphs() {
        if (result.culprits().isEmpty()) {
            return List.of(noRegression());
        }
        Culprit first = result.culprits().get(0);
        List<String> paragraphs = new ArrayList<>(ownChange(first));
        if (first.candidates().size() > 1) {
            paragraphs.add(doubt(first));
        }
        paragraphs.addAll(first.remarks());
        result.culprits().stream()
                .skip(1)
                .filter(later -> !later.regressions().isEmpty())
                .forEach(later -> paragraphs.add((later.candidates().size() > 1 ? "Probably " : "")
                        + later.commit() + " is a later regression. "
                        + later.regressions().get(0).sentence()));
        if (!result.remaining().isEmpty()) {
            paragraphs.add("BAD is worse still than this commit. "
                    + String.join(" ", byKind(result.remaining())) + " To search the later commits, bisect again with "
                    + first.after().shortHash() + " as GOOD.");
        }
        return paragraphs;
    }

    /** Returns whether the measurements leave no doubt about the commit, or about there being none. */
    boolean isCertain() {
        if (result.culprits().isEmpty()) {
            return worstInconclusive().isEmpty();
        }
        Culprit first = result.culprits().get(0);
        return first.candidates().size() == 1 && (!first.regressions().isEmpty() || isSpread(first));
    }

    private String noRegression() {
        if (result.overall().isEmpty()) {
            return "GOOD and BAD are built from the same files, so nothing was measured.";
        }
        String found = Figures.list(
                Stream.of(Kind.values())
                        .filter(kind -> !of(kind, result.overall()).isEmpty())
                        .map(this::nothingWorse)
                        .toList(),
                MOST_NAMED);
        return "Between GOOD and BAD, " + found + "."
                + worstInconclusive()
                        .map(worst -> " Timing could not settle every benchmark, so a slowdown is not ruled out. "
                                + worst.sentence() + ADVICE)
                        .orElse("");
    }

    private String nothingWorse(Kind kind) {
        int count = of(kind, result.overall()).size();
        return switch (kind) {
            case PLAY -> Figures.count(count, "case gives", "cases give") + " the same results";
            case WORK -> "no case's work grows by more than " + threshold();
            case TIME ->
                "no slowdown of more than " + threshold() + " shows in "
                        + Figures.count(count, "benchmark", "benchmarks");
        };
    }

    private Optional<Reading> worstInconclusive() {
        // An interval that ends below the threshold leaves open only whether the benchmark got faster.
        return result.overall().stream()
                .filter(reading -> reading.verdict() == Verdict.INCONCLUSIVE)
                .filter(reading -> Double.isNaN(reading.high()) || reading.high() > 1 + result.threshold())
                .max(Comparator.comparingDouble(Reading::ratio));
    }

    private List<String> ownChange(Culprit culprit) {
        if (!culprit.regressions().isEmpty()) {
            return byKind(culprit.regressions());
        }
        String own = culprit.change().stream()
                .findFirst()
                .map(reading -> " " + reading.sentence() + grown(reading))
                .orElse("");
        if (isSpread(culprit)) {
            return List.of("The extra work is spread over several commits. This is the first at which the total passes "
                    + threshold() + ", though it adds less than that by itself." + own);
        }
        boolean timed = !of(Kind.TIME, culprit.change()).isEmpty();
        return List.of("The search ended here, but comparing with "
                + culprit.before().shortHash()
                + " did not confirm a regression." + own
                + (timed ? " The slowdown may be spread over several commits, or noise misled a step." + ADVICE : ""));
    }

    /** Counts are exact, so a commit that is bad but adds little work must have been helped by earlier commits. */
    private static boolean isSpread(Culprit culprit) {
        return !of(Kind.WORK, culprit.change()).isEmpty();
    }

    private String doubt(Culprit culprit) {
        List<String> causes = result.steps().stream()
                .filter(step -> culprit.candidates().contains(step.commit()))
                .filter(step -> step.judgement().outcome() == Outcome.SKIPPED)
                .map(step -> " " + step.judgement().evidence().replaceFirst("\\.?$", "."))
                .limit(MOST_METHODS)
                .toList();
        List<String> unsettled = result.steps().stream()
                .filter(step -> step.judgement().outcome() == Outcome.UNSETTLED)
                .map(step -> step.commit().shortHash())
                .distinct()
                .toList();
        return "This commit is only the likeliest of " + culprit.candidates().size()
                + " candidates, judging by the lines that each one changed: "
                + Figures.list(
                        culprit.candidates().stream().map(Commit::shortHash).toList(), MOST_NAMED)
                + ". The figures are for all of them together." + String.join("", causes)
                + (unsettled.isEmpty()
                        ? ""
                        : " Timing could not settle " + Figures.list(unsettled, MOST_NAMED) + "." + ADVICE);
    }

    /** Describes the regressions of each kind by their number and by the worst of them. */
    private static List<String> byKind(List<Reading> regressions) {
        return Stream.of(Kind.values())
                .map(kind -> of(kind, regressions))
                .filter(readings -> !readings.isEmpty())
                .map(readings -> lead(readings.get(0).kind(), readings.size())
                        + readings.get(0).sentence()
                        + grown(readings.get(0)))
                .toList();
    }

    private static String lead(Kind kind, int count) {
        return switch (kind) {
            case PLAY -> "A difference in play, in " + Figures.count(count, "case", "cases") + ": ";
            case WORK -> "More work, in " + Figures.count(count, "case", "cases") + ". ";
            case TIME -> "Slower by timing, in " + Figures.count(count, "benchmark", "benchmarks") + ": ";
        };
    }

    private static String grown(Reading reading) {
        List<String> names = reading.methods().stream()
                .limit(MOST_METHODS)
                .map(Reading.Method::method)
                .toList();
        return names.isEmpty() ? "" : " It grew most in " + Figures.list(names, MOST_METHODS) + ".";
    }

    private static List<Reading> of(Kind kind, List<Reading> readings) {
        return readings.stream().filter(reading -> reading.kind() == kind).toList();
    }

    private String threshold() {
        return Figures.significant(100 * result.threshold(), 4) + "%";
    }
}
