package dev.rentbench.reports.run;

import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.results.AgentType;
import dev.rentbench.reports.results.CellSummary;
import dev.rentbench.reports.results.Encounter;
import dev.rentbench.reports.results.Estimate;
import dev.rentbench.reports.results.Study;
import dev.rentbench.reports.text.Figures;
import dev.rentbench.reports.text.Grid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds {@code report.html}. What it shows is capped, so that it opens at once however large the sweep. */
final class RunPage {
    private static final int MOST_LEARNERS = 16;
    private static final int MOST_PRINCIPALS = 24;
    private static final int MOST_TYPES = 8;
    private static final int MOST_ROWS = 1000;
    private static final int MOST_POINTS = 40;
    private static final int MOST_NOTES = 20;

    private final RunReport report;
    private final List<StoryCharts> stories;
    private final Study study;
    private final StaticBenchmark benchmark;
    private final RunTables tables;
    private final List<String> learners;
    private final List<String> principals;

    RunPage(RunReport report, List<StoryCharts> stories) {
        this.stories = stories;
        this.report = report;
        study = report.study();
        benchmark = study.benchmark();
        tables = new RunTables(report);
        learners = tables.longest().keySet().stream().limit(MOST_LEARNERS).toList();
        principals = tables.encounters().stream()
                .map(Encounter::principal)
                .distinct()
                .limit(MOST_PRINCIPALS)
                .toList();
    }

    Page build() {
        Study.Origin origin = study.origin();
        Page page = new Page(origin.title(), tables.finding(), origin.command());
        page.paragraph(setting());
        if (report.finishedMatches() < study.matches()) {
            page.warning("Partial results: " + report.finishedMatches() + " of "
                    + Figures.count(study.matches(), "match", "matches") + ". The same command plays the rest.");
        }
        Stream.concat(report.failures().stream(), origin.warnings().stream())
                .limit(MOST_NOTES)
                .forEach(page::warning);
        if (!report.summaries().isEmpty()) {
            results(page);
        }
        page.heading("The experiment").code(origin.experiment());
        origin.inputs().forEach(page::paragraph);
        return page.paragraph("Played by rentbench " + origin.productVersion() + ".");
    }

    private void results(Page page) {
        page.heading("At a glance")
                .paragraph(
                        "Each learner at its longest horizon: the principal's prior-weighted revenue, and the least share of u* that a type keeps. "
                                + "Orange marks a principal that beats Rev* and leaves under half of the rent; blue, a learner that keeps 90%.")
                .table(glance());
        if (principals.size() > 1) {
            page.heading("Against the principal that earns most").table(tables.verdicts(MOST_ROWS));
            page.charts(charts(mostLucrativeByHorizon(), false));
        }
        Map<String, List<Chart>> byPrincipal = new LinkedHashMap<>();
        for (String principal : principals) {
            byPrincipal.put(
                    principal,
                    charts(
                            tables.encounters().stream()
                                    .filter(e -> e.principal().equals(principal))
                                    .toList(),
                            true));
        }
        page.heading("Against each principal")
                .paragraph("Utility and revenue are averages per period, and regret is a total."
                        + (study.replications() > 1 ? " Whiskers are 95% intervals." : ""))
                .choice("Principal", byPrincipal);
        stories(page);
        int shown = Math.min(
                tables.encounters().size(),
                Math.max(1, MOST_ROWS / study.types().size()));
        page.heading("Every cell");
        if (shown < tables.encounters().size()
                || learners.size() < tables.longest().size()
                || principals.size() == MOST_PRINCIPALS
                || study.types().size() > MOST_TYPES) {
            page.paragraph("This page shows the first " + MOST_ROWS + " cells, " + MOST_LEARNERS + " learners, "
                    + MOST_PRINCIPALS + " principals and " + MOST_TYPES + " types at most. summary.csv has all.");
        }
        page.table(tables.details(tables.encounters().subList(0, shown), true));
    }

    /** Opens on the match that the principal earns most from. */
    private void stories(Page page) {
        if (stories.isEmpty()) {
            return;
        }
        Map<String, List<Chart>> byMatch = new LinkedHashMap<>();
        StoryCharts dearest = Collections.max(stories, Comparator.comparingDouble(StoryCharts::revenue));
        Stream.concat(Stream.of(dearest), stories.stream())
                .forEach(story -> byMatch.computeIfAbsent(story.cell().describe(), name -> story.charts()));
        page.heading("One match over time")
                .paragraph(
                        "The first replication of a cell, at log-spaced checkpoints. Shares and utility are averages since the checkpoint before.")
                .choice("Match", byMatch);
    }

    private String setting() {
        String utilities = study.types().stream()
                .limit(MOST_TYPES)
                .map(type ->
                        Figures.money(study.money(), (double) benchmark.utility(type.micros())) + " for type " + type)
                .collect(Collectors.joining(", "));
        return "A principal that could not adapt would earn at most Rev* = "
                + Figures.money(study.money(), benchmark.revenue())
                + " a period, and its best menu would leave the agent a rent u* of " + utilities + ". The game has "
                + study.actions() + " actions, with " + Figures.count(study.replications(), "match", "matches")
                + " in each cell.";
    }

    private Grid glance() {
        Grid grid = new Grid(
                Stream.concat(Stream.of("learner", "T"), principals.stream()).toList());
        for (String learner : learners) {
            List<Encounter> against = tables.longest().getOrDefault(learner, List.of());
            List<Grid.Entry> row = new ArrayList<>(
                    List.of(Grid.text(learner), Grid.horizon(against.get(0).horizon())));
            for (String principal : principals) {
                row.add(against.stream()
                        .filter(e -> e.principal().equals(principal) && e.hasEveryType())
                        .findFirst()
                        .map(this::glimpse)
                        .orElse(Grid.text("")));
            }
            grid.add(row);
        }
        return grid;
    }

    private Grid.Entry glimpse(Encounter encounter) {
        double revenue = encounter.revenue().mean();
        double kept = encounter.rentKept(benchmark);
        String text = "earns " + Figures.money(study.money(), revenue)
                + (Double.isNaN(kept) ? "" : "\nkept " + Figures.percent(kept));
        // An attack that hurts the agent but earns less than a static menu is not one that a principal would choose.
        Grid.Tone tone = Grid.rentKept(kept).tone();
        return Grid.number(text, revenue)
                .toned(tone == Grid.Tone.BAD && revenue <= benchmark.revenue() ? Grid.Tone.PLAIN : tone);
    }

    private List<Encounter> mostLucrativeByHorizon() {
        Map<List<Object>, Encounter> best = new LinkedHashMap<>();
        tables.encounters().stream()
                .filter(Encounter::hasEveryType)
                .forEach(e -> best.merge(
                        List.of(e.learner(), e.horizon()),
                        e,
                        (a, b) -> b.revenue().mean() > a.revenue().mean() ? b : a));
        return List.copyOf(best.values());
    }

    private List<Chart> charts(List<Encounter> encounters, boolean withRegret) {
        List<Chart> charts = new ArrayList<>();
        List<AgentType> types =
                study.types().subList(0, Math.min(MOST_TYPES, study.types().size()));
        charts.add(
                chart("Revenue, weighted by the prior", encounters, Chart.Scale.LINEAR, e -> Optional.of(e.revenue()))
                        .markY("Rev*", study.money().fromMicros(benchmark.revenue())));
        for (AgentType type : types) {
            charts.add(chart(
                            "Utility of type " + type,
                            encounters,
                            Chart.Scale.LINEAR,
                            e -> of(e, type).map(CellSummary::utility))
                    .markY("u*", study.money().fromMicros((double) benchmark.utility(type.micros()))));
        }
        for (AgentType type : withRegret ? types : List.<AgentType>of()) {
            charts.add(chart(
                    "Regret of type " + type,
                    encounters,
                    Chart.Scale.SIGNED_LOG,
                    e -> of(e, type).map(CellSummary::regret)));
        }
        return charts;
    }

    /** In order of x, and evenly thinned from the last one back. */
    private static List<Chart.Point> thinned(List<Chart.Point> points) {
        points.sort(Comparator.comparingDouble(Chart.Point::x));
        int stride = 1 + points.size() / MOST_POINTS;
        return IntStream.range(0, points.size())
                .filter(i -> (points.size() - 1 - i) % stride == 0)
                .mapToObj(points::get)
                .toList();
    }

    private static Optional<CellSummary> of(Encounter encounter, AgentType type) {
        return encounter.byType().stream()
                .filter(summary -> summary.cell().type().equals(type))
                .findFirst();
    }

    /** Lines against T, or with a single horizon a point for each learner. */
    private Chart chart(
            String title,
            List<Encounter> encounters,
            Chart.Scale scale,
            Function<Encounter, Optional<Estimate>> measure) {
        boolean overTime =
                encounters.stream().mapToLong(Encounter::horizon).distinct().count() > 1;
        Chart chart = overTime
                ? new Chart(title).x("horizon T", Chart.Scale.LOG)
                : new Chart(title).x("", learners).sideways();
        Money money = study.money();
        for (int i = 0; i < learners.size(); i++) {
            List<Chart.Point> points = new ArrayList<>();
            for (Encounter encounter : encounters) {
                if (encounter.learner().equals(learners.get(i))) {
                    double x = overTime ? (double) encounter.horizon() : i;
                    measure.apply(encounter)
                            .ifPresent(value -> points.add(new Chart.Point(
                                    x,
                                    money.fromMicros(value.mean()),
                                    money.fromMicros(value.low()),
                                    money.fromMicros(value.high()))));
                }
            }
            chart.add(learners.get(i), i, overTime ? Chart.Style.LINE : Chart.Style.POINTS, thinned(points));
        }
        return chart.y("", scale);
    }
}
