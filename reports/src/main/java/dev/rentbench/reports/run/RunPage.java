package dev.rentbench.reports.run;

import dev.rentbench.core.StaticBenchmark;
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
        Page page = new Page(origin.title(), RunFinding.of(summary), origin.command());
        page.paragraph(setting());
        Approximation.ON_A_PAGE
                .note(run)
                .ifPresent(note -> page.warning(note + " Charts draw them with large pale markers."));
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
        page.heading("At a glance")
                .paragraph(
                        "Each learner at its longest horizon: the principal's prior-weighted revenue, and the least share of u* that a type keeps. "
                                + "Orange marks a principal that beats Rev* and leaves under half of the rent; blue, a learner that keeps 90%.")
                .table(overview());
        if (principals.size() > 1) {
            page.heading("Against the principal that earns most")
                    .paragraph(RunTables.UNTUNED)
                    .table(tables.verdicts(MOST_ROWS));
            page.charts(charts.of(
                    summary.mostLucrativeByHorizon(),
                    measure -> measure.benchmark().isPresent()));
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
        page.heading("Against each principal")
                .paragraph("Utility and revenue are averages per period, and regret is a total."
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

    /** Opens on the match that the principal earns most from. */
    private void stories(Page page) {
        if (stories.isEmpty()) {
            return;
        }
        Map<String, List<Chart>> byMatch = new LinkedHashMap<>();
        MatchStory dearest = Collections.max(
                stories, Comparator.comparingDouble(story -> story.result().revenue()));
        Stream.concat(Stream.of(dearest), stories.stream())
                .forEach(story -> byMatch.computeIfAbsent(
                        story.cell().describe()
                                + Approximation.label(story.cell().isApproximate()),
                        name -> new StoryCharts(
                                        run.money(),
                                        story.cell().type().micros(),
                                        run.benchmark(),
                                        story.story(),
                                        story.result().triggeredAt(),
                                        Chart.Scale.LOG)
                                .charts()));
        page.heading("One match over time")
                .paragraph(
                        "The first replication of a cell, at log-spaced checkpoints. Shares and utility are averages since the checkpoint before.")
                .choice("Match", byMatch);
    }

    private String setting() {
        String utilities = run.types().stream()
                .limit(MOST_TYPES)
                .map(type ->
                        Figures.money(run.money(), (double) benchmark.utility(type.micros())) + " for type " + type)
                .collect(Collectors.joining(", "));
        return "A principal that could not adapt would earn at most Rev* = "
                + Figures.money(run.money(), benchmark.revenue())
                + " a period, and its best menu would leave the agent a rent u* of " + utilities + ". The game has "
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
        double kept = pairing.market().rentKept();
        String mark = Approximation.ON_A_PAGE.mark(pairing.isApproximate());
        String text = "earns " + mark + Figures.money(run.money(), revenue)
                + (Double.isNaN(kept) ? "" : "\nkept " + mark + Figures.percent(kept));
        // An attack that hurts the agent but earns less than a static menu is not one that a principal would choose.
        Table.Tone tone = Table.rentKept(kept).tone();
        return Table.number(text, revenue)
                .toned(tone == Table.Tone.BAD && revenue <= benchmark.revenue() ? Table.Tone.PLAIN : tone);
    }
}
