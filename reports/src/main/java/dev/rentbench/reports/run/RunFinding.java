package dev.rentbench.reports.run;

import dev.rentbench.core.Money;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The sentence that a run's report opens with: who fared worst and who best. */
final class RunFinding {
    private RunFinding() {}

    static String of(RunSummary summary) {
        List<PairingSummary> verdicts = new ArrayList<>(summary.mostLucrative());
        if (verdicts.isEmpty()) {
            return "No learner has finished a match for every type yet.";
        }
        verdicts.sort(Comparator.comparingDouble(pairing -> hasRent(pairing)
                ? pairing.market().rentKept()
                : -pairing.market().revenue()));
        PairingSummary worst = verdicts.get(0);
        PairingSummary best = verdicts.get(verdicts.size() - 1);
        Money money = summary.description().money();
        boolean onePrincipal = summary.pairings().stream()
                .allMatch(pairing -> pairing.principal().equals(worst.principal()));
        String opening =
                onePrincipal ? "Against " + worst.principal() : "Against the principal that earns most from it";
        String contrast = verdicts.size() == 1
                ? ""
                : ", while " + outcome(best, money) + (best.horizon() == worst.horizon() ? "" : at(best));
        return opening + ", " + outcome(worst, money) + at(worst) + contrast + ".";
    }

    private static boolean hasRent(PairingSummary pairing) {
        return !Double.isNaN(pairing.market().rentKept());
    }

    private static String outcome(PairingSummary pairing, Money money) {
        MarketSummary market = pairing.market();
        if (hasRent(pairing)) {
            return pairing.learner() + " " + Figures.fateOfRent(market.rentKept())
                    + Approximation.label(pairing.isApproximate());
        }
        return pairing.learner()
                + (market.byType().size() == 1
                        ? " earns " + Figures.money(money, market.leastUtility())
                        : " pays " + Figures.money(money, market.revenue()))
                + " a period" + Approximation.label(pairing.isApproximate());
    }

    private static String at(PairingSummary pairing) {
        return " at T = " + Numbers.brief(pairing.horizon());
    }
}
