package dev.rentbench.reports.audit;

import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Finding;
import dev.rentbench.core.Money;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** An audit's answer in sentences, the most important first. Only a proof earns the word "protected". */
record Verdict(AuditResult audit) {
    /** A loss under so many micros rounds to nothing in the sentence. */
    private static final double LEAST_LOSS = 0.5;

    List<String> sentences() {
        Finding last = audit.longest();
        List<String> sentences = new ArrayList<>(List.of(headline(last), takings(last)));
        double near = AuditMeasure.RENT_NEAR_BEST.of(last).mean();
        if (!Figures.fateOfRent(near)
                .equals(Figures.fateOfRent(AuditMeasure.RENT_KEPT.of(last).mean()))) {
            sentences.add("Against an attack that earns within 1% of that, it " + Figures.fateOfRent(near) + ".");
        }
        double worst = AuditMeasure.WORST_UTILITY.of(last).mean();
        sentences.add(
                worst < 0
                        ? "Some attack makes a type lose " + amount(-worst) + " a period outright."
                        : "No attack tried makes a type lose money outright.");
        sentences.add(proof(last));
        audit.protection().filter(found -> !Double.isNaN(near)).ifPresent(found -> sentences.add(protection(found)));
        if (last.best().approximate()) {
            sentences.add("The figures are approximate, from tau-leaping.");
        }
        return sentences;
    }

    private String headline(Finding last) {
        MarketSummary market = last.best().market();
        String opening =
                "At T = " + Numbers.brief(last.horizon()) + ", against the best attack found, " + audit.learner();
        String loss = market.greatestLoss() < LEAST_LOSS
                ? " loses nothing that the best static menu would leave it"
                : " loses " + amount(market.greatestLoss()) + " a period at type "
                        + market.greatestLoser().type();
        return opening
                + loss
                + (Double.isNaN(market.rentKept())
                        ? ". It has no rent to keep, and pays " + Figures.percent(market.surplusShare())
                                + " of the surplus."
                        : ", and " + Figures.fateOfRent(market.rentKept()) + ".");
    }

    private String takings(Finding last) {
        return "The attack earns " + money(last.best().revenue()) + " a period, "
                + Figures.percent(last.best().market().surplusShare())
                + " of the full surplus, where a static menu earns "
                + money(audit.benchmark().revenue()) + ".";
    }

    private String proof(Finding last) {
        if (Double.isNaN(last.ceiling())) {
            return "Nothing is proved for this learner.";
        }
        if (last.ceiling() >= Money.MAX_PRICE) {
            return "At this horizon the proof allows a principal the highest price.";
        }

        return "Proved: no principal can earn more than " + money(last.ceiling())
                + (last.rentFloor() > 0
                        ? ", and any that earns as much as this attack leaves at least " + floor(last) + " of the rent."
                        : Double.isNaN(last.rentFloor()) ? "." : ". It is not proved that any rent is kept.");
    }

    static String floor(Finding finding) {
        return Figures.percentAtLeast(finding.rentFloor());
    }

    private static String protection(Audit.Protection found) {
        String share = Figures.significant(100 * found.keep(), 4) + "%";
        String longest = Numbers.brief(found.checkedUpTo());
        if (found.unbroken().isEmpty()) {
            return "It was not found to keep " + share + " at T = " + longest + ", the longest horizon checked.";
        }
        String searched =
                "No attack found leaves it less than " + share + " from T = " + horizon(found.unbroken()) + " on";
        return found.proved().isEmpty()
                ? searched + ", checked up to " + longest + ", but that is not proved."
                : share + " of its rent is protected, by proof, at every half decade from T = "
                        + horizon(found.proved()) + " to " + longest + ". " + searched + ".";
    }

    private static String horizon(OptionalLong horizon) {
        return Figures.compact((double) horizon.orElseThrow(), 3);
    }

    private String amount(double micros) {
        return Figures.significant(audit.population().money().fromMicros(micros), 2);
    }

    private String money(double micros) {
        return Figures.money(audit.population().money(), micros);
    }
}
