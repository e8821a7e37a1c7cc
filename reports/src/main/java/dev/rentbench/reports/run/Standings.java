package dev.rentbench.reports.run;

import dev.rentbench.core.Money;
import dev.rentbench.core.config.Node;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.results.Entrant;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.table.Column;
import dev.rentbench.reports.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The learners against one principal that does not adapt, each at its longest horizon. Money is in micros a period, and
 * is a mean under the prior.
 *
 * @param places those at the longest horizon first, and among them the richest
 */
record Standings(RunSummary summary, Entrant principal, List<PairingSummary> places) {
    /** One for each such principal that has results, with logs first. */
    static List<Standings> of(RunSummary summary) {
        Map<String, List<PairingSummary>> byPrincipal = summary.atLongestHorizon().values().stream()
                .flatMap(List::stream)
                .filter(pairing -> pairing.market().hasEveryType()
                        && !summary.principal(pairing.principal()).adapts())
                .sorted(Comparator.comparingLong((PairingSummary pairing) -> -pairing.horizon())
                        .thenComparingDouble(pairing -> -utility(pairing).mean()))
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

    PairingSummary winner() {
        return places.get(0);
    }

    /** Those that played as long as the winner. */
    List<PairingSummary> rivals() {
        return places.stream()
                .skip(1)
                .filter(other -> other.horizon() == winner().horizon())
                .toList();
    }

    double bestFixed(PairingSummary pairing) {
        return pairing.cells().stream()
                .mapToDouble(cell -> cell.cell().type().probability()
                        * summary.bestFixed(cell.cell()).orElseThrow().utility())
                .sum();
    }

    double shortfall(PairingSummary pairing) {
        return bestFixed(pairing) - utility(pairing).mean();
    }

    /** "best fixed bid" or "best fixed action". */
    String benchmarkName() {
        return benchmarkName(principal);
    }

    static String benchmarkName(Entrant principal) {
        return "best fixed " + (principal.isLog() ? "bid" : "action");
    }

    /** Which bid or action that is for the winner, if there is one type and the store knows. */
    Optional<String> bestChoice() {
        OptionalInt action =
                summary.bestFixed(winner().cells().get(0).cell()).orElseThrow().action();
        if (winner().cells().size() > 1 || action.isEmpty()) {
            return Optional.empty();
        }
        if (action.getAsInt() == 0) {
            return Optional.of("opting out");
        }
        return Optional.of(principal.isLog() ? "bidding " + bid(action.getAsInt()) : "action " + action.getAsInt());
    }

    private String bid(int action) {
        RunDescription run = summary.description();
        return principal.parameters().get("bids") instanceof Node.Sequence bids
                ? Yaml.inline(bids.items().get(action))
                : Figures.significant(run.money().maxPrice().doubleValue() * action / (run.actions() - 1), 4);
    }

    Table table(Approximation approximation, int mostRows) {
        Money money = summary.description().money();
        List<Column<PairingSummary>> columns = new ArrayList<>();
        BiConsumer<String, Function<PairingSummary, Table.Entry>> marked = (heading, entry) -> columns.add(
                new Column<>(heading, pairing -> approximation.marked(entry.apply(pairing), pairing.isApproximate())));
        columns.add(new Column<>("learner", pairing -> Table.text(pairing.learner())));
        columns.add(new Column<>("T", pairing -> Table.horizon(pairing.horizon())));
        marked.accept("utility", pairing -> Table.money(money, utility(pairing).mean()));
        if (summary.description().replications() > 1) {
            columns.add(new Column<>(
                    "95% +/-", pairing -> Table.money(money, utility(pairing).margin())));
        }
        columns.add(new Column<>(benchmarkName(), pairing -> Table.money(money, bestFixed(pairing))));
        marked.accept("short by", pairing -> Table.money(money, shortfall(pairing)));
        marked.accept("of best", this::shareOfBest);
        marked.accept(
                "opted out",
                pairing -> Table.percent(
                        pairing.market().weighted(Measure.TRIGGER_RATE).mean()));
        return Table.of(columns, places.stream().limit(mostRows).toList())
                .leadingWith("learner", "utility", "short by", "of best");
    }

    private Table.Entry shareOfBest(PairingSummary pairing) {
        double share = bestFixed(pairing) > 0 ? utility(pairing).mean() / bestFixed(pairing) : Double.NaN;
        return Table.number(Double.isNaN(share) ? "" : Figures.fixed(100 * share, 1) + "%", share);
    }
}
