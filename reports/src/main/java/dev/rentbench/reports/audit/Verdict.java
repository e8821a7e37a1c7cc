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

/**
 * Writes an audit's result as sentences, the most important first. A proved floor on the rent comes before anything
 * that the search found. A searched figure is only an upper limit, so it is given as "at most", and the word
 * "protected" is used only for what is proved.
 */
record Verdict(AuditResult audit) {
    /** A loss of less than this many micros a period is reported as no loss. */
    private static final double LEAST_LOSS = 0.5;

    List<String> sentences() {
        Finding last = audit.longest();
        List<String> sentences = new ArrayList<>();
        String when = "T = " + Numbers.brief(last.horizon()) + ", ";
        if (last.rentFloor() > 0) {
            sentences.add("Proved: at " + when + audit.learner() + " keeps at least "
                    + Figures.percentAtLeast(last.rentFloor())
                    + " of its rent against any principal that earns as much as the best attack found.");
        }
        sentences.add((sentences.isEmpty() ? "At " + when + audit.learner() : "It") + " " + searched(last));
        sentences.add(takings(last));
        double near = AuditMeasure.RENT_NEAR_BEST.of(last).mean();
        if (!atMost(near).equals(atMost(last.best().market().rentKept()))) {
            sentences.add("Against an attack that earns within 1% of the best, the learner " + atMost(near) + ".");
        }
        double worst = AuditMeasure.WORST_UTILITY.of(last).mean();
        sentences.add(
                worst < 0
                        ? "The most harmful attack tried makes a type lose " + amount(-worst) + " a period outright."
                        : "No attack tried makes a type lose money outright.");
        sentences.add(proof(last));
        audit.protection().filter(found -> !Double.isNaN(near)).ifPresent(found -> sentences.add(protection(found)));
        if (last.best().approximate()) {
            sentences.add("The figures are approximate, from tau-leaping.");
        }
        return sentences;
    }

    /**
     * Says how much the buyer still gains against the seller that earned most in the search, compared with the seller's
     * best fixed prices. The result is a sentence that lacks only its subject.
     */
    private String searched(Finding last) {
        MarketSummary market = last.best().market();
        String loss = market.greatestLoss() < LEAST_LOSS
                ? "no type gets less than"
                : "type " + market.greatestLoser().type() + " gets " + amount(market.greatestLoss())
                        + " a period less than";
        return atMost(market.rentKept()) + ": under the best attack found, " + loss + " from the best static menu.";
    }

    /**
     * Describes the share that the learner keeps of its rent (the buyer's gain under the seller's best fixed prices).
     * It says "at most", because the search may have missed a seller that leaves less. A share of 0 or less, or NaN for
     * no rent, is described without those words.
     */
    private static String atMost(double kept) {
        return kept > 0
                ? "keeps at most " + Figures.percentOfWhole(kept) + " of its rent"
                : Figures.describeRentKept(kept);
    }

    private String takings(Finding last) {
        return "That attack earns " + audit.formatMoney(last.best().revenue()) + " a period, which is "
                + Figures.percent(last.best().market().surplusShare())
                + " of the full surplus. The best static menu earns "
                + audit.formatMoney(audit.benchmark().revenue()) + ".";
    }

    private String proof(Finding last) {
        if (Double.isNaN(last.ceiling())) {
            return "Nothing is proved for this learner.";
        }
        if (last.ceiling() >= Money.MAX_PRICE) {
            return "This horizon is too short for the proof to limit what a principal can earn.";
        }
        return "Proved: no principal can earn more than " + audit.formatMoney(last.ceiling()) + " a period."
                + (last.rentFloor() <= 0 ? " It is not proved that any rent is kept." : "");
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
}
