package dev.rentbench.reports.run;

import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.results.MatchStory;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.story.StoryCharts;
import dev.rentbench.reports.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds {@code report.html}. The page shows a limited number of learners, principals, types and rows, so that it opens
 * quickly however large the run is.
 */
final class RunPage {
    private static final int MAX_LEARNERS = 16;
    private static final int MAX_PRINCIPALS = 24;
    private static final int MAX_TYPES = 8;
    private static final int MAX_ROWS = 1000;
    private static final int MAX_WARNINGS = 20;

    private final RunSummary summary;
    private final List<MatchStory> stories;
    private final RunDescription run;
    private final StaticBenchmark benchmark;
    private final RunTables tables;
    private final List<String> learners;
    private final List<String> principals;

    RunPage(RunSummary summary, List<MatchStory> stories) {
        this.stories = stories;
        this.summary = summary;
        run = summary.description();
        benchmark = run.benchmark();
        tables = new RunTables(summary, Approximation.ON_A_PAGE);
        learners =
                summary.atLongestHorizon().keySet().stream().limit(MAX_LEARNERS).toList();
        principals = summary.pairings().stream()
                .map(PairingSummary::principal)
                .distinct()
                .limit(MAX_PRINCIPALS)
                .toList();
    }

    Page build() {
        RunDescription.Origin origin = run.origin();
        List<Standings> standings = Standings.of(summary);
        List<String> finding = RunFinding.of(summary, standings).sentences();
        Page page = new Page(origin.title(), finding.get(0), origin.command());
        finding.stream().skip(1).forEach(page::lead);

        if (summary.finishedMatches() < run.matches()) {
            page.warning("Partial results: " + summary.finishedMatches() + " of "
                    + Figures.count(run.matches(), "match", "matches") + ". The same command plays the rest.");
        }
        Stream.concat(summary.failures().stream(), origin.warnings().stream())
                .limit(MAX_WARNINGS)
                .forEach(page::warning);
        if (!summary.cells().isEmpty()) {
            addResults(page, standings);
        }
        page.heading("The experiment").code(origin.experiment());
        origin.inputs().forEach(page::paragraph);
        return page.paragraph("Played by rentbench " + origin.productVersion() + ".");
    }

    private void addResults(Page page, List<Standings> allStandings) {
        MeasureCharts charts = new MeasureCharts(
                summary, learners, run.types().stream().limit(MAX_TYPES).toList());
        if (summary.someoneAdapts()) {
            addRentLosses(page, charts);
        }
        allStandings.stream().limit(MAX_PRINCIPALS).forEach(standings -> addEarnings(page, standings));
        if (!summary.someoneAdapts()) {
            addApproximationNote(page);
        }
        if (!hasOwnPrincipals()) {
            addChartsByPrincipal(page, charts);
        }
        addMatchesOverTime(page);
        int shown = Math.min(
                summary.pairings().size(), Math.max(1, MAX_ROWS / run.types().size()));
        page.heading("Every cell")
                .paragraph("A cell is one learner with one type against one principal, for T periods.");
        if (shown < summary.pairings().size()
                || learners.size() < summary.atLongestHorizon().size()
                || (principals.size() == MAX_PRINCIPALS && !hasOwnPrincipals())
                || run.types().size() > MAX_TYPES) {
            page.paragraph("This page shows at most the first " + MAX_ROWS + " cells, " + MAX_LEARNERS + " learners, "
                    + MAX_PRINCIPALS + " principals and " + MAX_TYPES + " types. summary.csv has them all.");
        }
        page.table(tables.cells(summary.pairings().subList(0, shown), true));
    }

    /** Adds every measure's charts, with a list to choose the principal from. */
    private void addChartsByPrincipal(Page page, MeasureCharts charts) {
        Map<String, List<Chart>> byPrincipal = new LinkedHashMap<>();
        for (String principal : principals) {
            List<PairingSummary> pairings = summary.pairings().stream()
                    .filter(pairing -> pairing.principal().equals(principal))
                    .toList();
            byPrincipal.put(principal, charts.of(pairings, measure -> true));
        }
        page.heading("In charts")
                .paragraph("Utility is what the learner gains per period, and revenue is what the seller takes. Regret "
                        + "is how much less the learner gained over the whole match than the best fixed action."
                        + whiskers())
                .choice("Principal", byPrincipal);
    }

    private String whiskers() {
        return run.replications() > 1 ? " Whiskers are 95% intervals." : "";
    }

    /**
     * Returns whether there are several attacks, but each learner meets only one of them at each horizon, as in the
     * tour. One set of charts then shows every result, where a set for each principal would show a point or two.
     */
    private boolean hasOwnPrincipals() {
        return summary.someoneAdapts()
                && principals.size() > 1
                && summary.mostLucrativeByHorizon().size() == summary.pairings().size();
    }

    private void addRentLosses(Page page, MeasureCharts charts) {
        page.heading("Each learner against the seller that earns most from it");
        addExplained(page, tables.rentKept(MAX_ROWS));
        page.paragraph(describeMarket()).paragraph(RunTables.UPPER_LIMIT + " " + RunTables.AUDIT);
        addApproximationNote(page);
        if (principals.size() > 1) {
            page.paragraph("Each point is against the seller that earns most from that learner at that horizon. "
                    + "Utility is what the learner gains per period." + whiskers());
            page.charts(charts.of(
                    summary.mostLucrativeByHorizon(),
                    measure -> measure.benchmark().isPresent()));
        }
        if (principals.size() > 1 && !hasOwnPrincipals()) {
            page.heading("Against every principal")
                    .paragraph("Each entry gives what the seller takes per period, and the share of its rent that the "
                            + "learner keeps. Orange marks a seller that takes more than Rev* and leaves less than "
                            + "half of the rent.")
                    .table(everyPrincipal());
        }
    }

    private void addEarnings(Page page, Standings standings) {
        page.heading(
                "Who earns most " + standings.market() + (run.types().size() > 1 ? ", averaged over the types" : ""));
        addExplained(page, tables.earnings(standings, MAX_ROWS / MAX_PRINCIPALS));
    }

    private static void addExplained(Page page, Table table) {
        ColumnGuide.of(List.of(table)).forEach(page.table(table)::note);
    }

    private void addApproximationNote(Page page) {
        Approximation.ON_A_PAGE
                .note(run)
                .ifPresent(note -> page.warning(note + " Charts draw them with large pale markers."));
    }

    /**
     * Adds charts of single matches over time, with a list to choose the match from. The match shown first is the one
     * in which the seller earned most if any seller adapts to the learner, and otherwise the one in which the buyer
     * gained most.
     */
    private void addMatchesOverTime(Page page) {
        if (stories.isEmpty()) {
            return;
        }
        Map<String, List<Chart>> byMatch = new LinkedHashMap<>();
        MatchStory first = Collections.max(
                stories,
                Comparator.comparingDouble(story -> summary.someoneAdapts()
                        ? story.result().revenue()
                        : story.result().utility(story.cell().type().micros())));
        Stream.concat(Stream.of(first), stories.stream())
                .forEach(story -> byMatch.computeIfAbsent(
                        story.cell().describe()
                                + Approximation.label(story.cell().isApproximate()),
                        name -> chartsOf(story)));
        page.heading("One match over time")
                .paragraph("These charts follow the first match of a cell. Shares of plays and utility are averages "
                        + "over the periods since the previous point.")
                .choice("Match", byMatch);
    }

    private List<Chart> chartsOf(MatchStory story) {
        Cell cell = story.cell();
        StoryCharts charts = new StoryCharts(
                run.money(), cell.type().micros(), story.story(), story.result().triggeredAt(), Chart.Scale.LOG);
        return summary.bestFixed(cell)
                .map(best -> charts.charts("best", best.utility()))
                .orElseGet(() -> charts.charts(
                        "u*", (double) benchmark.utility(cell.type().micros())));
    }

    private String describeMarket() {
        String utilities = run.types().stream()
                .limit(MAX_TYPES)
                .map(type ->
                        Figures.money(run.money(), (double) benchmark.utility(type.micros())) + " for type " + type)
                .collect(Collectors.joining(", "));
        return "A seller is also called a principal, and a buyer's type is its value of a win. The best fixed price "
                + "list earns the seller Rev* = " + Figures.money(run.money(), benchmark.revenue())
                + " per period, and leaves the buyer a rent u* of " + utilities + ". A match is T periods of one "
                + "auction each, with " + run.actions() + " actions to choose from. Each figure comes from "
                + Figures.count(run.replications(), "match", "matches") + " per type.";
    }

    /** Returns a table with a row for each learner, at its longest horizon, and a column for each principal. */
    private Table everyPrincipal() {
        List<String> columns = summary.atLongestHorizon().values().stream()
                .flatMap(List::stream)
                .map(PairingSummary::principal)
                .distinct()
                .limit(MAX_PRINCIPALS)
                .toList();
        Table table = new Table(
                Stream.concat(Stream.of("learner", "T"), columns.stream()).toList());
        for (String learner : learners) {
            List<PairingSummary> against = summary.atLongestHorizon().getOrDefault(learner, List.of());
            List<Table.Entry> row = new ArrayList<>(
                    List.of(Table.text(learner), Table.horizon(against.get(0).horizon())));
            for (String principal : columns) {
                row.add(against.stream()
                        .filter(pairing -> pairing.principal().equals(principal)
                                && pairing.market().hasEveryType())
                        .findFirst()
                        .map(this::revenueAndRent)
                        .orElse(Table.text("")));
            }
            table.add(row);
        }
        return table;
    }

    private Table.Entry revenueAndRent(PairingSummary pairing) {
        double revenue = pairing.market().revenue();
        double kept = summary.principal(pairing.principal()).isLog()
                ? Double.NaN
                : pairing.market().rentKept();
        String mark = Approximation.ON_A_PAGE.mark(pairing.isApproximate());
        String text = "takes " + mark + Figures.money(run.money(), revenue)
                + (Double.isNaN(kept) ? "" : "\nkept " + mark + Figures.percentOfWhole(kept));
        // A seller would not choose a strategy that earns no more than its best fixed prices, so such a strategy is not
        // coloured as bad even if it hurts the learner.
        Table.Tone tone = Table.rentKept(kept).tone();
        return Table.number(text, revenue)
                .toned(tone == Table.Tone.BAD && revenue <= benchmark.revenue() ? Table.Tone.PLAIN : tone);
    }
}
