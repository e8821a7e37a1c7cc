package dev.rentbench.audit.choice;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The learner whose greater shortfall is least, against the best of the list in the honest market and the best under attack.
 *
 * @param richest the one that earns most in the honest market
 * @param safest the one that keeps most under attack
 */
public record Recommendation(Candidate chosen, Candidate richest, Candidate safest) {
    /** Of candidates at one horizon. A tie goes to the lesser sum of shortfalls, and then to the first. */
    public static Recommendation among(List<Candidate> candidates) {
        ToDoubleFunction<Candidate> honest = candidate -> candidate.honest().mean();
        Candidate richest = Collections.max(
                candidates, Comparator.comparingDouble(honest).thenComparingDouble(Candidate::attacked));
        Candidate safest = Collections.max(
                candidates, Comparator.comparingDouble(Candidate::attacked).thenComparingDouble(honest));
        return Collections.min(
                candidates.stream()
                        .map(candidate -> new Recommendation(candidate, richest, safest))
                        .toList(),
                Comparator.<Recommendation>comparingDouble(
                                each -> Math.max(each.honestShortfall(), each.attackedShortfall()))
                        .thenComparingDouble(each -> each.honestShortfall() + each.attackedShortfall()));
    }

    /** The chance of an attack under which the richest learner would bring more on average; NaN if that is the chosen one. */
    public double breakEven() {
        double gain = chosen.attacked() - richest.attacked();
        return honestShortfall() > 0 ? honestShortfall() / (honestShortfall() + gain) : Double.NaN;
    }

    private double honestShortfall() {
        return richest.honest().mean() - chosen.honest().mean();
    }

    private double attackedShortfall() {
        return safest.attacked() - chosen.attacked();
    }
}
