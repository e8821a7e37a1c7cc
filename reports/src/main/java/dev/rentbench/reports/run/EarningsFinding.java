package dev.rentbench.reports.run;

import static dev.rentbench.reports.run.RunFinding.atHorizon;
import static dev.rentbench.reports.run.Standings.meanUtility;

import dev.rentbench.core.Money;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.results.CellSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Writes the sentences about principals that do not adapt, such as price logs: which learner earned most, how far that
 * learner is from the best fixed bid, and which learners opted out needlessly.
 */
record EarningsFinding(RunSummary summary) {
    private static final int MAX_LEARNERS_NAMED = 3;
    private static final int MAX_HORIZONS_NAMED = 4;

    /** A lead of less than this share of the winner's utility counts as a close call, if each cell has one match. */
    private static final double CLOSE_CALL_SHARE = 0.05;

    /**
     * Returns a headline that names the learner that earned most against one seller, followed by sentences that give
     * its figures and any reasons to doubt its lead.
     */
    List<String> sentences(Standings standings) {
        PairingSummary winner = standings.winner();
        String earned = money(meanUtility(winner));
        List<PairingSummary> rivals = standings.rivals();
        List<PairingSummary> behind = rivals.stream()
                .dropWhile(rival -> money(meanUtility(rival)).equals(earned))
                .toList();
        int tied = rivals.size() - behind.size();
        String approximate = Approximation.label(winner.isApproximate());
        List<String> sentences = new ArrayList<>();
        sentences.add(names(standings.ranking().stream().limit(1L + tied)) + (tied == 0 ? " earns " : " each earn ")
                + (behind.isEmpty() ? comparison(standings) + " " : "most ") + standings.market()
                + (behind.isEmpty() ? "" : ", " + comparison(standings)) + approximate + ".");
        sentences.add((tied == 0 ? "It earns " : "Each earns ") + earned + " per period" + atHorizon(winner.horizon())
                + (winner.cells().size() > 1 ? ", averaged over the types" : "") + approximate + ". The "
                + standings.benchmarkName()
                + standings.bestChoice().map(choice -> " (" + choice + ")").orElse("") + " earns "
                + (standings.winnersBestFixed().action().isEmpty() ? "about " : "")
                + money(standings.bestFixed(winner)) + ".");
        String withinNoise = names(behind.stream().filter(rival -> isWithinNoise(winner, rival)));
        if (!withinNoise.isEmpty()) {
            sentences.add("The lead over " + withinNoise + " may be chance; more replications may tell them apart.");
        }
        if (summary.description().replications() == 1
                && behind.stream().anyMatch(rival -> isCloseCall(winner, rival))) {
            sentences.add("It is a close call on one match each; more replications would show whether it is luck.");
        }
        leaderAtShorterHorizon(winner)
                .ifPresent(other -> sentences.add("In shorter matches, " + other.learner() + " earns more than "
                        + winner.learner() + " " + standings.market() + atHorizon(other.horizon()) + "."));
        return sentences;
    }

    /**
     * Returns a sentence for each learner that stopped bidding for good although the seller does not adapt, and so
     * could not have been exploiting it. The sentence describes the seller, buyer's value and match length at which
     * stopping cost that learner most.
     */
    List<String> falseAlarms() {
        Map<String, CellSummary> costliest = new LinkedHashMap<>();
        summary.cells().stream()
                .filter(this::isFalseAlarm)
                .forEach(cell -> costliest.merge(
                        cell.cell().learner(), cell, (one, other) -> cost(other) > cost(one) ? other : one));
        List<String> sentences = new ArrayList<>(costliest.values().stream()
                .sorted(Comparator.comparingDouble(cell -> -cost(cell)))
                .limit(MAX_LEARNERS_NAMED)
                .map(this::describeFalseAlarm)
                .toList());
        if (costliest.size() > MAX_LEARNERS_NAMED) {
            sentences.add(Figures.count(costliest.size() - MAX_LEARNERS_NAMED, "more learner", "more learners")
                    + " opted out too; see trigger_rate in summary.csv.");
        }
        return sentences;
    }

    private String describeFalseAlarm(CellSummary results) {
        Cell cell = results.cell();
        int matches = results.means().replications();
        String benchmark = Standings.benchmarkName(summary.principal(cell.principal()));
        return cell.learner() + " opted out for good"
                + (matches == 1
                        ? ""
                        : " in " + Math.round(optOutRate(results) * matches) + " of " + matches + " matches")
                + " against " + cell.principal() + atHorizon(cell.horizon())
                + (summary.description().types().size() > 1 ? " and type " + cell.type() : "")
                + ", although that seller does not adapt. It "
                + (cost(results) > 0
                        ? "fell " + money(cost(results)) + " per period short of the " + benchmark
                        : "lost nothing by doing so")
                + Approximation.label(cell.isApproximate()) + "." + falseAlarmsAtOtherHorizons(cell);
    }

    private String falseAlarmsAtOtherHorizons(Cell described) {
        List<String> horizons = summary.cells().stream()
                .filter(cell -> isFalseAlarm(cell) && cell.cell().learner().equals(described.learner()))
                .map(cell -> cell.cell().horizon())
                .filter(horizon -> horizon != described.horizon())
                .distinct()
                .sorted()
                .map(Numbers::brief)
                .toList();
        return horizons.isEmpty()
                ? ""
                : " It also opted out at T = " + Figures.list(horizons, MAX_HORIZONS_NAMED) + ".";
    }

    private boolean isFalseAlarm(CellSummary cell) {
        // The best fixed action is worked out only against a seller that does not adapt to the learner, so its presence
        // identifies such a seller.
        return optOutRate(cell) > 0 && summary.bestFixed(cell.cell()).isPresent();
    }

    /**
     * Compares the winner's gain per period with that of the best single bid or action played in every period, as in
     * "3.1% less than the best fixed bid". The gap is given in money instead if that bid or action earns nothing, or if
     * the gap is 100% or more.
     */
    private String comparison(Standings standings) {
        double best = standings.bestFixed(standings.winner());
        double shortfall = standings.shortfall(standings.winner());
        if (money(Math.abs(shortfall)).equals(money(0))) {
            return "as much as the " + standings.benchmarkName();
        }
        String gap = best > 0 && Math.abs(shortfall) < best
                ? Figures.significant(100 * Math.abs(shortfall) / best, 2) + "%"
                : money(Math.abs(shortfall)) + " per period";
        return gap + (shortfall > 0 ? " less than the " : " more than the ") + standings.benchmarkName();
    }

    /**
     * Looks for a shorter horizon (match length) at which another learner beats the winner by more than chance
     * explains, against the same seller. Returns the best such learner's results at the longest such horizon.
     */
    private Optional<PairingSummary> leaderAtShorterHorizon(PairingSummary winner) {
        List<PairingSummary> shorter = summary.pairings().stream()
                .filter(pairing -> pairing.principal().equals(winner.principal())
                        && pairing.horizon() < winner.horizon()
                        && pairing.market().hasEveryType())
                .toList();
        return shorter.stream()
                .filter(own -> own.learner().equals(winner.learner()))
                .flatMap(own -> shorter.stream()
                        .filter(other -> other.horizon() == own.horizon()
                                && meanUtility(other) > meanUtility(own)
                                && !isWithinNoise(other, own)))
                .max(Comparator.comparingLong(PairingSummary::horizon).thenComparingDouble(Standings::meanUtility));
    }

    /**
     * A single match gives no confidence interval, so this is a rule of thumb for whether a lead may be luck. The lead
     * is close if it is a small share of the leader's utility, or below the highest price divided by √T, which is
     * roughly the random error of an average over T periods.
     */
    private static boolean isCloseCall(PairingSummary higher, PairingSummary lower) {
        double best = meanUtility(higher);
        return best - meanUtility(lower)
                < Math.max(CLOSE_CALL_SHARE * Math.abs(best), Money.MAX_PRICE / Math.sqrt((double) higher.horizon()));
    }

    /** Returns whether the 95% confidence interval of the difference between the two utilities reaches down to 0. */
    private static boolean isWithinNoise(PairingSummary higher, PairingSummary lower) {
        return Standings.utility(higher).plus(-1, Standings.utility(lower)).low() <= 0;
    }

    private static String names(Stream<PairingSummary> pairings) {
        return Figures.list(pairings.map(PairingSummary::learner).toList(), MAX_LEARNERS_NAMED);
    }

    private static double optOutRate(CellSummary cell) {
        return cell.means().get(Measure.TRIGGER_RATE).mean();
    }

    /**
     * Returns how much less the learner earned in these matches than the best single action played in every period
     * would have. The amount is per period and in micros, the simulation's unit of money.
     */
    private double cost(CellSummary cell) {
        return summary.bestFixed(cell.cell()).orElseThrow().utility()
                - cell.means().get(Measure.UTILITY).mean();
    }

    private String money(double micros) {
        return Figures.money(summary.description().money(), micros);
    }
}
