package dev.rentbench.reports.run;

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
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A bidder's answer: which learner earned most, how far that is from the best fixed bid, and who opted out. */
record EarningsFinding(RunSummary summary) {
    private static final int MOST_NAMED = 3;

    /** A single match has no interval, so a lead is close if it is under this share, or about the noise of its draws. */
    private static final double CLOSE = 0.05;

    /** The first sentence stands alone. */
    List<String> of(Standings standings) {
        PairingSummary winner = standings.winner();
        List<String> level = standings.rivals().stream()
                .filter(rival -> money(Standings.utility(rival).mean())
                        .equals(money(Standings.utility(winner).mean())))
                .map(PairingSummary::learner)
                .toList();
        String who = Figures.list(
                Stream.concat(Stream.of(winner.learner()), level.stream()).toList(), MOST_NAMED);
        String verb = level.isEmpty() ? " earns " : " each earn ";
        List<String> sentences = new ArrayList<>();
        sentences.add("Against " + winner.principal() + RunFinding.at(winner) + ", " + who + verb
                + (level.size() == standings.rivals().size() ? "" : "most: ")
                + money(Standings.utility(winner).mean()) + " a period"
                + (winner.cells().size() > 1 ? " over the types" : "") + Approximation.label(winner.isApproximate())
                + ", " + distance(standings) + ".");
        List<String> close = standings.rivals().stream()
                .skip(level.size())
                .filter(rival -> isWithinNoise(winner, rival))
                .map(PairingSummary::learner)
                .toList();
        if (!close.isEmpty()) {
            sentences.add(Figures.list(close, MOST_NAMED) + (close.size() == 1 ? " is" : " are")
                    + " within the noise of that; more replications may tell them apart.");
        }
        if (summary.description().replications() == 1
                && standings.rivals().stream().skip(level.size()).anyMatch(rival -> isClose(winner, rival))) {
            sentences.add("It is a close call on one match each; more replications would show whether it is luck.");
        }
        earlierWinner(winner)
                .ifPresent(other -> sentences.add("Against " + other.principal() + RunFinding.at(other) + ", "
                        + other.learner() + " earns more than " + winner.learner() + "."));
        return sentences;
    }

    /** For each learner whose trigger fired though nobody adapted, its dearest such cell at any horizon. */
    List<String> optOuts() {
        Map<String, CellSummary> dearest = new LinkedHashMap<>();
        summary.cells().stream()
                .filter(this::isFalseAlarm)
                .forEach(cell -> dearest.merge(
                        cell.cell().learner(), cell, (one, other) -> cost(other) > cost(one) ? other : one));
        List<CellSummary> ranked = dearest.values().stream()
                .sorted(Comparator.comparingDouble(cell -> -cost(cell)))
                .toList();
        List<String> sentences = new ArrayList<>(
                ranked.stream().limit(MOST_NAMED).map(this::optOut).toList());
        if (ranked.size() > MOST_NAMED) {
            sentences.add("So did " + Figures.count(ranked.size() - MOST_NAMED, "more learner", "more learners")
                    + "; see trigger_rate in summary.csv.");
        }
        return sentences;
    }

    private String optOut(CellSummary summed) {
        Cell cell = summed.cell();
        int matches = summed.means().replications();
        return cell.learner() + " opted out for good"
                + (matches == 1 ? "" : " in " + Math.round(rate(summed) * matches) + " of " + matches + " matches")
                + " against " + cell.principal() + " at T = " + Numbers.brief(cell.horizon())
                + (summary.description().types().size() > 1 ? " and type " + cell.type() : "")
                + ", though nobody adapts there"
                + (cost(summed) > 0
                        ? ", and fell " + money(cost(summed)) + " a period short of the "
                                + Standings.benchmarkName(summary.principal(cell.principal()))
                        : ", and lost nothing by it")
                + Approximation.label(cell.isApproximate()) + "." + otherOptOuts(cell);
    }

    private String otherOptOuts(Cell named) {
        List<String> horizons = summary.cells().stream()
                .filter(cell -> isFalseAlarm(cell) && cell.cell().learner().equals(named.learner()))
                .map(cell -> cell.cell().horizon())
                .filter(horizon -> horizon != named.horizon())
                .distinct()
                .sorted()
                .map(Numbers::brief)
                .toList();
        return horizons.isEmpty() ? "" : " It also opted out at T = " + Figures.list(horizons, MOST_NAMED + 1) + ".";
    }

    private boolean isFalseAlarm(CellSummary cell) {
        return rate(cell) > 0 && summary.bestFixed(cell.cell()).isPresent();
    }

    private String distance(Standings standings) {
        PairingSummary winner = standings.winner();
        double best = standings.bestFixed(winner);
        double shortfall = standings.shortfall(winner);
        String benchmark = "the " + standings.benchmarkName() + " ("
                + standings.bestChoice().map(choice -> choice + ", for ").orElse("")
                + (isEstimated(winner) ? "about " : "") + money(best) + ")";
        if (money(Math.abs(shortfall)).equals(money(0))) {
            return "as much as " + benchmark;
        }
        String gap = best > 0 && Math.abs(shortfall) < best
                ? Figures.significant(100 * Math.abs(shortfall) / best, 2) + "%"
                : money(Math.abs(shortfall));
        return gap + (shortfall > 0 ? " less than " : " more than ") + benchmark;
    }

    private boolean isEstimated(PairingSummary pairing) {
        return summary.bestFixed(pairing.cells().get(0).cell())
                .orElseThrow()
                .action()
                .isEmpty();
    }

    /** The richest at the longest of the shorter horizons where it beats the winner by more than noise. */
    private Optional<PairingSummary> earlierWinner(PairingSummary winner) {
        List<PairingSummary> earlier = summary.pairings().stream()
                .filter(pairing -> pairing.principal().equals(winner.principal())
                        && pairing.horizon() < winner.horizon()
                        && pairing.market().hasEveryType())
                .toList();
        Map<Long, PairingSummary> own = earlier.stream()
                .filter(pairing -> pairing.learner().equals(winner.learner()))
                .collect(Collectors.toMap(PairingSummary::horizon, Function.identity()));
        return earlier.stream()
                .filter(other -> {
                    PairingSummary then = own.get(other.horizon());
                    return then != null
                            && Standings.utility(other).mean()
                                    > Standings.utility(then).mean()
                            && !isWithinNoise(other, then);
                })
                .max(Comparator.comparingLong(PairingSummary::horizon)
                        .thenComparingDouble(
                                pairing -> Standings.utility(pairing).mean()));
    }

    private static boolean isClose(PairingSummary higher, PairingSummary lower) {
        double best = Standings.utility(higher).mean();
        return best - Standings.utility(lower).mean()
                < Math.max(CLOSE * Math.abs(best), Money.MAX_PRICE / Math.sqrt((double) higher.horizon()));
    }

    private static boolean isWithinNoise(PairingSummary higher, PairingSummary lower) {
        return Standings.utility(higher).plus(-1, Standings.utility(lower)).low() <= 0;
    }

    private static double rate(CellSummary cell) {
        return cell.means().get(Measure.TRIGGER_RATE).mean();
    }

    private double cost(CellSummary cell) {
        return summary.bestFixed(cell.cell()).orElseThrow().utility()
                - cell.means().get(Measure.UTILITY).mean();
    }

    private String money(double micros) {
        return Figures.money(summary.description().money(), micros);
    }
}
