package dev.rentbench.audit.choice;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The learner to recommend from a shortlist. Each learner falls short of the list's best by some amount in the user's
 * own market, and by some amount under attack. The chosen learner is the one for which the larger of these two
 * shortfalls is smallest.
 *
 * @param highestEarning the learner that earns most in the user's own market
 * @param safest the learner that keeps most under attack
 */
public record Recommendation(Candidate chosen, Candidate highestEarning, Candidate safest) {
    /**
     * Chooses among candidates that share a horizon. Each falls short of the best utility without an attack by some
     * amount, and of the best utility under attack by another. The candidate whose larger shortfall is smallest wins. A
     * tie goes to the smaller sum of the two shortfalls, and then to the candidate listed first.
     */
    public static Recommendation among(List<Candidate> candidates) {
        ToDoubleFunction<Candidate> honest = candidate -> candidate.honest().mean();
        Candidate highestEarning = Collections.max(
                candidates, Comparator.comparingDouble(honest).thenComparingDouble(Candidate::attacked));
        Candidate safest = Collections.max(
                candidates, Comparator.comparingDouble(Candidate::attacked).thenComparingDouble(honest));
        return Collections.min(
                candidates.stream()
                        .map(candidate -> new Recommendation(candidate, highestEarning, safest))
                        .toList(),
                Comparator.<Recommendation>comparingDouble(
                                each -> Math.max(each.honestShortfall(), each.attackedShortfall()))
                        .thenComparingDouble(each -> each.honestShortfall() + each.attackedShortfall()));
    }

    /**
     * Returns the probability of an attack below which the learner that earns most in the user's market beats the
     * chosen learner on average. It is NaN if the chosen learner earns as much in that market.
     */
    public double breakEven() {
        double gain = chosen.attacked() - highestEarning.attacked();
        return honestShortfall() > 0 ? honestShortfall() / (honestShortfall() + gain) : Double.NaN;
    }

    private double honestShortfall() {
        return highestEarning.honest().mean() - chosen.honest().mean();
    }

    private double attackedShortfall() {
        return safest.attacked() - chosen.attacked();
    }
}
