package dev.rentbench.reports.audit;

import dev.rentbench.audit.choice.Candidate;
import dev.rentbench.audit.choice.Recommendation;
import dev.rentbench.core.Money;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes the recommendation among several learners as sentences, starting with which learner to run. */
record Advice(Recommendation advice, Money money) {
    List<String> sentences() {
        Candidate chosen = advice.chosen();
        Candidate highestEarning = advice.highestEarning();
        Candidate safest = advice.safest();
        List<String> sentences = new ArrayList<>();
        sentences.add("At T = " + Numbers.brief(chosen.horizon()) + ", run " + chosen.learner() + ": it earns "
                + amount(chosen.honest().mean()) + " a period in your market, and at most "
                + amount(chosen.attacked()) + " under attack.");
        sentences.add(
                Double.isNaN(advice.breakEven())
                        ? "No learner listed earns more in your market."
                        : highestEarning.learner() + " earns most in your market, "
                                + amount(highestEarning.honest().mean()) + ", but at most "
                                + amount(highestEarning.attacked())
                                + " under attack, so it is better only if the chance of an attack is under "
                                + Figures.significant(100 * advice.breakEven(), 2) + "%.");
        if (safest.attacked() > chosen.attacked()) {
            sentences.add(safest.learner() + " keeps most under the attacks found, " + amount(safest.attacked())
                    + ", but earns " + amount(safest.honest().mean()) + " in your market.");
        }
        sentences.add(
                chosen.finding().rentFloor() > 0
                        ? "Proved: any principal that earns as much as the best attack leaves " + chosen.learner()
                                + " at least "
                                + Figures.percentAtLeast(chosen.finding().rentFloor()) + " of its rent."
                        : "It is not proved that " + chosen.learner() + " keeps anything under attack.");
        if (Stream.of(chosen, highestEarning, safest).anyMatch(Candidate::isApproximate)) {
            sentences.add("Some of these figures are approximate, from tau-leaping.");
        }
        return sentences;
    }

    private String amount(double micros) {
        return Figures.money(money, micros);
    }
}
