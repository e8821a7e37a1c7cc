package dev.rentbench.reports.run;

import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;

/** A researcher's answer: who was robbed and by how much, against the principal that takes most from each. */
final class RobberyFinding {
    private static final int MOST_NAMED = 6;

    private static final double HALF = 0.5;

    private final RunSummary summary;
    private final List<PairingSummary> worstFirst;

    RobberyFinding(RunSummary summary) {
        this.summary = summary;
        worstFirst = worstFirst(summary);
    }

    static List<PairingSummary> worstFirst(RunSummary summary) {
        return summary.mostLucrative().stream()
                .sorted(Comparator.comparingDouble(pairing -> hasRent(pairing)
                        ? pairing.market().rentKept()
                        : Standings.utility(pairing).mean()))
                .toList();
    }

    /** The first stands alone. There are none while no learner has results for every type. */
    List<String> sentences() {
        if (worstFirst.isEmpty()) {
            return List.of();
        }
        List<PairingSummary> worst = levelWith(worstFirst.get(0));
        List<PairingSummary> best = levelWith(worstFirst.get(worstFirst.size() - 1));
        List<PairingSummary> robbed =
                worstFirst.stream().filter(RobberyFinding::isRobbed).toList();
        List<String> sentences = new ArrayList<>();
        if (robbed.size() > worst.size()) {
            sentences.add(StringUtils.capitalize(against(robbed)) + ", " + names(robbed)
                    + " lose more than half of their rent" + (isApproximate(robbed) ? " (in part approximate)." : "."));
            sentences.add(ranked(worst, "worst") + loss(worst) + ".");
        } else {
            sentences.add(StringUtils.capitalize(against(worst)) + ", " + names(worst)
                    + (worst.size() == 1 ? " " : worst.size() == 2 ? " both " : " each ") + fate(worst)
                    + loss(worst) + ".");
        }
        if (worst.size() < worstFirst.size()) {
            sentences.add(ranked(best, "best") + ".");
        }
        harms().ifPresent(sentences::add);
        return sentences;
    }

    /** Those whose figures read the same. */
    private List<PairingSummary> levelWith(PairingSummary pairing) {
        Function<PairingSummary, String> reading = each ->
                fate(each, 1) + Figures.percent(Math.min(0, each.market().rentKept()));
        return worstFirst.stream()
                .filter(other -> reading.apply(other).equals(reading.apply(pairing)))
                .toList();
    }

    private String ranked(List<PairingSummary> level, String place) {
        return names(level) + (level.size() == 1 ? " fares " : " fare ") + place + ": " + against(level)
                + (level.size() == 1 ? ", it " : ", they ") + fate(level);
    }

    /** A learner that is safe from the greediest principal may still be hurt by another. */
    private Optional<String> harms() {
        List<String> harms = worstFirst.stream()
                .filter(pairing -> !isRobbed(pairing))
                .flatMap(pairing -> summary.atLongestHorizon().getOrDefault(pairing.learner(), List.of()).stream()
                        .filter(other -> isRobbed(other)
                                && other.market().hasEveryType()
                                && summary.principal(other.principal()).adapts())
                        .max(Comparator.comparingDouble(other -> other.market().revenue()))
                        .stream())
                .map(other -> other.learner() + " " + fate(List.of(other)) + " against " + other.principal())
                .toList();
        return harms.isEmpty()
                ? Optional.empty()
                : Optional.of("A principal that takes less can still do harm: " + harms.get(0)
                        + (harms.size() == 1
                                ? "."
                                : ", and " + Figures.count(harms.size() - 1, "more learner loses", "more learners lose")
                                        + " over half."));
    }

    private static String against(List<PairingSummary> pairings) {
        PairingSummary first = pairings.get(0);
        boolean onePrincipal =
                pairings.stream().allMatch(pairing -> pairing.principal().equals(first.principal()));
        boolean oneHorizon = pairings.stream().allMatch(pairing -> pairing.horizon() == first.horizon());
        return "against " + (onePrincipal ? first.principal() : "the principal that takes most from each")
                + (oneHorizon ? RunFinding.at(first) : ", at the longest horizon of each");
    }

    private static String names(List<PairingSummary> pairings) {
        return Figures.list(pairings.stream().map(PairingSummary::learner).toList(), MOST_NAMED);
    }

    private String fate(List<PairingSummary> level) {
        return fate(level.get(0), level.size()) + Approximation.label(isApproximate(level));
    }

    private String fate(PairingSummary pairing, int learners) {
        if (hasRent(pairing)) {
            return Figures.fateOfRent(pairing.market().rentKept(), learners);
        }
        double utility = Standings.utility(pairing).mean();
        return (utility < 0 ? "lose" : "keep") + (learners == 1 ? "s " : " ") + money(Math.abs(utility)) + " a period"
                + (utility < 0 ? " outright" : "") + (pairing.cells().size() > 1 ? ", as a mean over the types" : "");
    }

    private String loss(List<PairingSummary> level) {
        PairingSummary pairing = Collections.max(
                level, Comparator.comparingDouble(each -> each.market().greatestLoss()));
        double loss = pairing.market().greatestLoss();
        return !hasRent(pairing) || money(Math.max(0, loss)).equals(money(0))
                ? ""
                : "; type " + pairing.market().greatestLoser().type() + (level.size() == 1 ? " gets " : " gets up to ")
                        + money(loss) + " a period less than a static menu would leave it";
    }

    private static boolean isRobbed(PairingSummary pairing) {
        return pairing.market().rentKept() < HALF;
    }

    private static boolean isApproximate(List<PairingSummary> pairings) {
        return pairings.stream().anyMatch(PairingSummary::isApproximate);
    }

    private static boolean hasRent(PairingSummary pairing) {
        return !Double.isNaN(pairing.market().rentKept());
    }

    private String money(double micros) {
        return Figures.money(summary.description().money(), micros);
    }
}
