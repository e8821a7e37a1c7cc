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

/** Builds {@code report.html}. What it shows is capped, so that it opens at once however large the sweep. */
final class RunPage {
    private static final int MOST_LEARNERS = 16;
    private static final int MOST_PRINCIPALS = 24;
    private static final int MOST_TYPES = 8;
    private static final int MOST_ROWS = 1000;
    private static final int MOST_NOTES = 20;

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
        learners = summary.atLongestHorizon().keySet().stream()
                .limit(MOST_LEARNERS)
                .toList();
        principals = summary.pairings().stream()
                .map(PairingSummary::principal)
                .distinct()
                .limit(MOST_PRINCIPALS)
                .toList();
    }

    Page build() {
        RunDescription.Origin origin = run.origin();
        List<String> finding = RunFinding.of(summary);
        Page page = new Page(origin.title(), finding.get(0), origin.command());
        finding.stream().skip(1).forEach(page::lead);

        if (summary.finishedMatches() < run.matches()) {
            page.warning("Partial results: " + summary.finishedMatches() + " of "
                    + Figures.count(run.matches(), "match", "matches") + ". The same command plays the rest.");
        }
        Stream.concat(summary.failures().stream(), origin.warnings().stream())
                .limit(MOST_NOTES)
                .forEach(page::warning);
        if (!summary.cells().isEmpty()) {
            results(page);
        }
        page.heading("The experiment").code(origin.experiment());
        origin.inputs().forEach(page::paragraph);
        return page.paragraph("Played by rentbench " + origin.productVersion() + ".");
    }

    private void results(Page page) {
        MeasureCharts charts = new MeasureCharts(
                summary, learners, run.types().stream().limit(MOST_TYPES).toList());
        if (summary.someoneAdapts()) {
            robberies(page, charts);
        }
        Standings.of(summary).stream().limit(MOST_PRINCIPALS).forEach(standings -> earnings(page, standings));
        if (!summary.someoneAdapts()) {
            approximations(page);
        }
        Map<String, List<Chart>> byPrincipal = new LinkedHashMap<>();
        for (String principal : principals) {
            byPrincipal.put(
                    principal,
                    charts.of(
                            summary.pairings().stream()
                                    .filter(e -> e.principal().equals(principal))
                                    .toList(),
                            measure -> true));
        }
        page.heading("In charts")
                .paragraph(
                        "Utility is the learner's and revenue the principal's, each a period. Regret is the learner's total shortfall from the best fixed action."
                                + (run.replications() > 1 ? " Whiskers are 95% intervals." : ""))
                .choice("Principal", byPrincipal);
        stories(page);
        int shown = Math.min(
                summary.pairings().size(), Math.max(1, MOST_ROWS / run.types().size()));
        page.heading("Every cell");
        if (shown < summary.pairings().size()
                || learners.size() < summary.atLongestHorizon().size()
                || principals.size() == MOST_PRINCIPALS
                || run.types().size() > MOST_TYPES) {
            page.paragraph("This page shows the first " + MOST_ROWS + " cells, " + MOST_LEARNERS + " learners, "
                    + MOST_PRINCIPALS + " principals and " + MOST_TYPES + " types at most. summary.csv has all.");
        }
        page.table(tables.details(summary.pairings().subList(0, shown), true));
    }

    private void robberies(Page page, MeasureCharts charts) {
        page.heading("Against the principal that takes most")
                .table(tables.verdicts(MOST_ROWS))
                .paragraph(setting())
                .paragraph(RunTables.UNTUNED);
        approximations(page);
        if (principals.size() > 1) {
            page.charts(charts.of(
                            summary.mostLucrativeByHorizon(),
                            measure -> measure.benchmark().isPresent()))
                    .heading("Against every principal")
                    .paragraph(
                            "Each learner at its longest horizon: what the principal takes a period, and the rent kept. "
                                    + "Orange marks a principal that beats Rev* and leaves under half of the rent; blue, a learner that keeps 90%.")
                    .table(overview());
        }
    }

    private void earnings(Page page, Standings standings) {
        page.heading("Who earns most against " + standings.principal().label())
                .table(standings.table(Approximation.ON_A_PAGE, MOST_ROWS / MOST_PRINCIPALS))
                .paragraph("Utility is the value won less the price paid, a period"
                        + (run.types().size() > 1 ? ", as a mean over the types" : "") + ". The "
                        + standings.benchmarkName() + " is the one that earns most if it is held throughout. "
                        + "Opted out is the share of matches in which the learner stopped for good.");
    }

    private void approximations(Page page) {
        Approximation.ON_A_PAGE
                .note(run)
                .ifPresent(note -> page.warning(note + " Charts draw them with large pale markers."));
    }

    /** Opens on the match that the principal takes most from, or where nobody adapts, on the learner's best. */
    private void stories(Page page) {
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
                .paragraph(
                        "The first replication of a cell, at log-spaced checkpoints. Shares and utility are averages since the checkpoint before.")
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

    private String setting() {
        String utilities = run.types().stream()
                .limit(MOST_TYPES)
                .map(type ->
                        Figures.money(run.money(), (double) benchmark.utility(type.micros())) + " for type " + type)
                .collect(Collectors.joining(", "));
        return "A principal that could not adapt would earn at most Rev* = "
                + Figures.money(run.money(), benchmark.revenue())
                + " a period, and its best menu would leave the agent a rent u* of " + utilities
                + ". Rent kept is the least share of its u* that a type keeps, and lost a period the most by which a type falls short of it. The game has "
                + run.actions() + " actions, with " + Figures.count(run.replications(), "match", "matches")
                + " in each cell.";
    }

    private Table overview() {
        Table table = new Table(
                Stream.concat(Stream.of("learner", "T"), principals.stream()).toList());
        for (String learner : learners) {
            List<PairingSummary> against = summary.atLongestHorizon().getOrDefault(learner, List.of());
            List<Table.Entry> row = new ArrayList<>(
                    List.of(Table.text(learner), Table.horizon(against.get(0).horizon())));
            for (String principal : principals) {
                row.add(against.stream()
                        .filter(e ->
                                e.principal().equals(principal) && e.market().hasEveryType())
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
        // An attack that hurts the agent but earns less than a static menu is not one that a principal would choose.
        Table.Tone tone = Table.rentKept(kept).tone();
        return Table.number(text, revenue)
                .toned(tone == Table.Tone.BAD && revenue <= benchmark.revenue() ? Table.Tone.PLAIN : tone);
    }
}
