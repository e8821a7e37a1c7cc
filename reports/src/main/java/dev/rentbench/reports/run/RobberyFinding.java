package dev.rentbench.reports.run;

import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.text.Figures;
import java.util.Comparator;
import java.util.List;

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
                        : -pairing.market().revenue()))
                .toList();
    }

    /** The first stands alone. There are none while no learner has results for every type. */
    List<String> sentences() {
        if (worstFirst.isEmpty()) {
            return List.of();
        }
        PairingSummary worst = worstFirst.get(0);
        PairingSummary best = worstFirst.get(worstFirst.size() - 1);
        if (worstFirst.size() == 1) {
            return List.of(opening(worstFirst) + worst.learner() + " " + fate(worst, 1) + loss(worst) + ".");
        }
        if (fate(worst, 2)
                .replace(Approximation.label(true), "")
                .equals(fate(best, 2).replace(Approximation.label(true), ""))) {
            PairingSummary shown = worstFirst.stream()
                    .filter(PairingSummary::isApproximate)
                    .findFirst()
                    .orElse(worst);
            String together = opening(worstFirst) + names(worstFirst) + (worstFirst.size() == 2 ? " both " : " each ");
            return loss(worst).isEmpty()
                    ? List.of(together + fate(shown, 2) + ".")
                    : List.of(together + fate(shown, 2) + ".", worstOff(worst));
        }
        List<PairingSummary> robbed = worstFirst.stream()
                .filter(pairing -> pairing.market().rentKept() < HALF)
                .toList();
        String bestOff = best.learner() + " fares best, and " + fate(best, 1)
                + (best.horizon() == worst.horizon() ? "" : RunFinding.at(best)) + ".";
        if (robbed.size() < 2) {
            return List.of(
                    opening(List.of(worst)) + worst.learner() + " " + fate(worst, 1) + loss(worst) + ".", bestOff);
        }
        return List.of(
                opening(robbed) + names(robbed) + " lose more than half of their rent"
                        + (robbed.stream().anyMatch(PairingSummary::isApproximate) ? " (in part approximate)." : "."),
                worstOff(worst),
                bestOff);
    }

    private String worstOff(PairingSummary worst) {
        return worst.learner() + " fares worst: against " + worst.principal() + " it " + fate(worst, 1) + loss(worst)
                + ".";
    }

    private static String opening(List<PairingSummary> pairings) {
        PairingSummary first = pairings.get(0);
        boolean onePrincipal =
                pairings.stream().allMatch(pairing -> pairing.principal().equals(first.principal()));
        boolean oneHorizon = pairings.stream().allMatch(pairing -> pairing.horizon() == first.horizon());
        return "Against " + (onePrincipal ? first.principal() : "the principal that takes most from each")
                + (oneHorizon ? RunFinding.at(first) : ", at the longest horizon of each") + ", ";
    }

    private static String names(List<PairingSummary> pairings) {
        return Figures.list(pairings.stream().map(PairingSummary::learner).toList(), MOST_NAMED);
    }

    private String fate(PairingSummary pairing, int learners) {
        MarketSummary market = pairing.market();
        String fate;
        if (hasRent(pairing)) {
            fate = Figures.fateOfRent(market.rentKept(), learners);
        } else if (market.byType().size() == 1) {
            fate = market.leastUtility() < 0
                    ? (learners == 1 ? "loses " : "lose ") + money(-market.leastUtility()) + " a period outright"
                    : (learners == 1 ? "keeps " : "keep ") + money(market.leastUtility()) + " a period";
        } else {
            fate = (learners == 1 ? "pays " : "pay ") + money(market.revenue()) + " a period";
        }
        return fate + Approximation.label(pairing.isApproximate());
    }

    private String loss(PairingSummary pairing) {
        double loss = pairing.market().greatestLoss();
        return !hasRent(pairing) || money(Math.max(0, loss)).equals(money(0))
                ? ""
                : "; type " + pairing.market().greatestLoser().type() + " gets " + money(loss)
                        + " a period less than a static menu would leave it";
    }

    private static boolean hasRent(PairingSummary pairing) {
        return !Double.isNaN(pairing.market().rentKept());
    }

    private String money(double micros) {
        return Figures.money(summary.description().money(), micros);
    }
}
