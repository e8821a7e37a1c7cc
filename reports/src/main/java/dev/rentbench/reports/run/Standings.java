package dev.rentbench.reports.run;

import dev.rentbench.core.config.Node;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.results.BestFixed;
import dev.rentbench.experiments.results.Entrant;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.text.Figures;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/**
 * The ranking of the learners against one principal that does not adapt, with each learner at its longest horizon.
 * Amounts are in micros per period, averaged over the types with the prior's weights.
 *
 * @param ranking the learners' results, sorted by horizon, longest first, and then by utility, highest first
 */
record Standings(RunSummary summary, Entrant principal, List<PairingSummary> ranking) {
    /**
     * Returns a ranking of the learners against each seller that has results and does not adapt to them. Sellers that
     * replay a log of past prices come first.
     */
    static List<Standings> of(RunSummary summary) {
        Map<String, List<PairingSummary>> byPrincipal = summary.atLongestHorizon().values().stream()
                .flatMap(List::stream)
                .filter(pairing -> pairing.market().hasEveryType()
                        && !summary.principal(pairing.principal()).adapts())
                .sorted(Comparator.comparingLong((PairingSummary pairing) -> -pairing.horizon())
                        .thenComparingDouble(pairing -> -meanUtility(pairing)))
                .collect(Collectors.groupingBy(PairingSummary::principal));
        return summary.pairings().stream()
                .map(PairingSummary::principal)
                .distinct()
                .filter(byPrincipal::containsKey)
                .map(label ->
                        new Standings(summary, summary.principal(label), byPrincipal.getOrDefault(label, List.of())))
                .sorted(Comparator.comparing(standings -> !standings.principal().isLog()))
                .toList();
    }

    static Estimate utility(PairingSummary pairing) {
        return pairing.market().weighted(Measure.UTILITY);
    }

    static double meanUtility(PairingSummary pairing) {
        return utility(pairing).mean();
    }

    PairingSummary winner() {
        return ranking.get(0);
    }

    /**
     * Returns the other learners whose matches were as long as the winner's, since only they compare fairly with it.
     */
    List<PairingSummary> rivals() {
        return ranking.stream()
                .skip(1)
                .filter(other -> other.horizon() == winner().horizon())
                .toList();
    }

    /**
     * Returns the buyer's gain per period from always playing its best single action, in micros (the simulation's unit
     * of money). It is averaged over the buyer's possible values of a win, weighted by their probabilities.
     */
    double bestFixed(PairingSummary pairing) {
        return pairing.cells().stream()
                .mapToDouble(cell -> cell.cell().type().probability()
                        * summary.bestFixed(cell.cell()).orElseThrow().utility())
                .sum();
    }

    double shortfall(PairingSummary pairing) {
        return bestFixed(pairing) - meanUtility(pairing);
    }

    /** Returns a phrase that names the seller in a sentence, such as "against myerson" for the seller of that name. */
    String market() {
        return principal.isLog() ? "on the price log \"" + principal.label() + "\"" : "against " + principal.label();
    }

    String benchmarkName() {
        return benchmarkName(principal);
    }

    static String benchmarkName(Entrant principal) {
        return "best fixed " + (principal.isLog() ? "bid" : "action");
    }

    /**
     * Returns the single action that would have earned most over a match as long as the winner's, for the first of the
     * run's buyer types (values of a win).
     */
    BestFixed winnersBestFixed() {
        return summary.bestFixed(winner().cells().get(0).cell()).orElseThrow();
    }

    /**
     * Returns words for the best single action to play in every period, such as "bidding 6". There are none if the run
     * has several buyer types (values of a win), whose best actions may differ, or if the results were stored by an old
     * version that did not record the action.
     */
    Optional<String> bestChoice() {
        OptionalInt action = winnersBestFixed().action();
        if (winner().cells().size() > 1 || action.isEmpty()) {
            return Optional.empty();
        }
        if (action.getAsInt() == 0) {
            return Optional.of("opting out");
        }
        return Optional.of(principal.isLog() ? "bidding " + bid(action.getAsInt()) : "action " + action.getAsInt());
    }

    /**
     * Returns the amount that the action bids. Unless the experiment lists the bids, they rise evenly from 0 to the
     * highest possible price.
     */
    private String bid(int action) {
        RunDescription run = summary.description();
        return principal.parameters().get("bids") instanceof Node.Sequence bids
                ? Yaml.inline(bids.items().get(action))
                : Figures.significant(run.money().maxPrice().doubleValue() * action / (run.actions() - 1), 4);
    }
}
