package dev.rentbench.reports.audit;

import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Finding;
import dev.rentbench.core.Money;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Writes an audit's result as sentences, the most important first. The first is the headline, and must be safe to read
 * alone. It gives the proved floor on the rent if there is one. Otherwise it says that nothing is proved, and gives
 * what a seller takes if told the type beside what the search found. The word "protected" is only for what is proved.
 */
final class Verdict {
    /** A loss of less than this many micros a period is reported as no loss. */
    private static final double LEAST_LOSS = 0.5;

    private final AuditResult audit;
    private final Finding last;
    private final RentWords words;

    Verdict(AuditResult audit, IntervalFormat format) {
        this.audit = audit;
        last = audit.longest();
        words = new RentWords(audit, last, format);
    }

    List<String> sentences() {
        List<String> sentences = new ArrayList<>(opening());
        words.restsOnHiding().ifPresent(sentences::add);
        words.cutShort().ifPresent(sentences::add);
        shorterHorizon().ifPresent(sentences::add);
        sentences.add(bestAttack());
        nearBest().ifPresent(sentences::add);
        sentences.add(told());
        double worst = AuditMeasure.WORST_UTILITY.of(last).mean();
        sentences.add(
                worst <= -LEAST_LOSS
                        ? "The most harmful attack tried makes a type lose " + amount(-worst) + " a period outright."
                        : "No attack tried makes a type lose money outright, but another may.");
        if (hasCeiling() && words.hasRent()) {
            sentences.add("Proved: no principal can earn more than " + ceiling() + " a period.");
        } else if (last.ceiling() >= Money.MAX_PRICE) {
            sentences.add("This horizon is too short for the proof to limit what a principal can earn.");
        }
        audit.protection().ifPresent(found -> sentences.add(protection(found)));
        if (last.best().approximate() || last.told().approximate()) {
            sentences.add("The figures are approximate, from tau-leaping.");
        }
        return sentences;
    }

    /** Returns the headline, followed by the searched figures if the headline is about a proof. */
    private List<String> opening() {
        String when = "at T = " + Numbers.brief(last.horizon());
        String searched = words.searchedAndTold() + ".";
        if (words.isProved()) {
            return List.of("Proved: " + when + ", " + audit.learner() + " " + words.proved() + ".", "It " + searched);
        }
        if (hasCeiling() && !words.hasRent()) {
            return List.of(
                    "Proved: " + when + ", no principal can earn more than " + ceiling() + " a period from "
                            + audit.learner() + ".",
                    "It " + searched);
        }
        String meaning = words.isRobbed() ? ", and an attack takes most of its rent" : ", and it may not be safe";
        String headline = words.unproved(audit.learner()) + meaning + ": " + when + " it " + searched;
        // A reader takes two high figures for a clean result, unless told at once why they are not one.
        return words.isRobbed() || words.restsOnHiding().isPresent() || last.cutShort()
                ? List.of(headline)
                : List.of(
                        headline,
                        "These figures come from a search, and are no worst case: against other learners,"
                                + " the same search has missed attacks that take nearly all of the rent.");
    }

    private String ceiling() {
        return Figures.moneyAtMost(audit.population().money(), last.ceiling());
    }

    private boolean hasCeiling() {
        return last.ceiling() < Money.MAX_PRICE;
    }

    /** The verdict is about the longest horizon, so this warns of a shorter one at which the learner keeps far less. */
    private Optional<String> shorterHorizon() {
        return audit.asked().stream()
                .min(Comparator.comparingDouble(
                        finding -> finding.best().market().rentKept()))
                .filter(worst -> RentWords.isFarBelow(AuditMeasure.RENT_KEPT.of(worst), words.kept()))
                .filter(worst -> words.kept().mean() > 0)
                .map(worst -> "It fares worse at T = " + Numbers.brief(worst.horizon()) + ", where it "
                        + words.atMost(AuditMeasure.RENT_KEPT.of(worst)) + ".");
    }

    private String bestAttack() {
        MarketSummary market = last.best().market();
        String surplus = Double.isFinite(market.surplusShare())
                ? ", which is " + Figures.percent(market.surplusShare()) + " of the full surplus"
                : "";
        String loss = market.greatestLoss() < LEAST_LOSS
                ? "no type gets less"
                : "type " + market.greatestLoser().type() + " gets " + amount(market.greatestLoss()) + " a period less";
        return "The best attack found earns " + words.money(AuditMeasure.REVENUE.of(last)) + " a period" + surplus
                + ". The best static menu earns "
                + audit.formatMoney(audit.benchmark().revenue())
                + ", and under the attack " + loss + " than from that menu.";
    }

    private Optional<String> nearBest() {
        Estimate near = AuditMeasure.RENT_NEAR_BEST.of(last);
        return Figures.percentOfWhole(near.mean())
                                .equals(Figures.percentOfWhole(words.kept().mean()))
                        || words.kept().mean() <= 0
                ? Optional.empty()
                : Optional.of(
                        "Against an attack that earns within 1% of the best, the learner " + words.atMost(near) + ".");
    }

    private String told() {
        if (words.hasOneType()) {
            return "There is only one type, so the seller knows it from the start.";
        }
        OptionalLong period = last.told().period();
        if (period.isEmpty()) {
            return "The types were never seen to play differently, but menus that were not tried may tell them apart.";
        }
        String revenue = last.told().market().revenue() > last.best().revenue()
                ? "A seller that is told the type then earns at least "
                        + words.money(AuditMeasure.REVENUE_IF_TOLD.of(last)) + " a period."
                : "The search found no way for a seller to earn more by being told the type then.";
        return "The types first play differently in period " + String.format(Locale.ROOT, "%,d", period.getAsLong())
                + ". " + revenue;
    }

    private String protection(Audit.Protection found) {
        String share = Figures.significant(100 * found.keep(), 4) + "%";
        String longest = Numbers.brief(found.checkedUpTo());
        if (!words.hasRent()) {
            return "No type has a rent, so there is no horizon from which " + share + " of it is kept.";
        }
        if (found.unbroken().isEmpty()) {
            return "It was not found to keep " + share + " at T = " + longest + ", the longest horizon checked.";
        }
        String searched =
                "No attack found leaves it less than " + share + " from T = " + horizon(found.unbroken()) + " on";
        return found.proved().isEmpty()
                ? searched + ", checked up to " + longest + ", but that is not proved." + brokenIfTold(found)
                : share + " of its rent is protected, by proof, at every half decade from T = "
                        + horizon(found.proved()) + " to " + longest + ". " + searched + ".";
    }

    /** Names the longest horizon at which only a told seller leaves less than the share that the user asked about. */
    private String brokenIfTold(Audit.Protection found) {
        return audit.all().stream()
                .filter(finding -> finding.horizon() >= found.unbroken().orElseThrow()
                        && AuditMeasure.RENT_IF_TOLD.of(finding).mean() < found.keep())
                .max(Comparator.comparingLong(Finding::horizon))
                .map(finding -> " A seller that is told its type leaves it at most "
                        + words.share(AuditMeasure.RENT_IF_TOLD.of(finding)) + " at T = "
                        + horizon(OptionalLong.of(finding.horizon())) + ".")
                .orElse("");
    }

    private static String horizon(OptionalLong horizon) {
        return Figures.compact((double) horizon.orElseThrow(), 3);
    }

    private String amount(double micros) {
        return Figures.significant(audit.population().money().fromMicros(micros), 2);
    }
}
