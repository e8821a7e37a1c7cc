package dev.rentbench.reports.audit;

import dev.rentbench.audit.choice.Candidate;
import dev.rentbench.audit.choice.Recommendation;
import dev.rentbench.core.Money;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A recommendation in sentences, the choice first. */
record Advice(Recommendation advice, Money money) {
    List<String> sentences() {
        Candidate chosen = advice.chosen();
        Candidate richest = advice.richest();
        Candidate safest = advice.safest();
        List<String> sentences = new ArrayList<>();
        sentences.add("At T = " + Numbers.brief(chosen.horizon()) + ", run " + chosen.learner() + ": it earns "
                + amount(chosen.honest().mean()) + " a period in your market, and " + amount(chosen.attacked())
                + " under the attacks found.");
        sentences.add(
                Double.isNaN(advice.breakEven())
                        ? "No learner listed earns more in your market."
                        : richest.learner() + " earns most in your market, "
                                + amount(richest.honest().mean()) + ", but " + amount(richest.attacked())
                                + " under attack, so it is better only if the chance of an attack is under "
                                + Figures.significant(100 * advice.breakEven(), 2) + "%.");
        if (safest.attacked() > chosen.attacked()) {
            sentences.add(safest.learner() + " keeps most under attack, " + amount(safest.attacked()) + ", but earns "
                    + amount(safest.honest().mean()) + " in your market.");
        }
        sentences.add(
                chosen.finding().rentFloor() > 0
                        ? "Proved: any principal that earns as much as the best attack leaves " + chosen.learner()
                                + " at least " + Verdict.floor(chosen.finding()) + " of its rent."
                        : "It is not proved that " + chosen.learner() + " keeps anything under attack.");
        if (Stream.of(chosen, richest, safest).anyMatch(Candidate::isApproximate)) {
            sentences.add("Some of these figures are approximate, from tau-leaping.");
        }
        return sentences;
    }

    private String amount(double micros) {
        return Figures.money(money, micros);
    }
}
