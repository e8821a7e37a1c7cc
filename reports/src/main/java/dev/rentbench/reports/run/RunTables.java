package dev.rentbench.reports.run;

import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.reports.results.AgentType;
import dev.rentbench.reports.results.CellSummary;
import dev.rentbench.reports.results.Encounter;
import dev.rentbench.reports.results.Study;
import dev.rentbench.reports.text.Figures;
import dev.rentbench.reports.text.Grid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The tables and the one-sentence finding of a run. */
final class RunTables {
    private static final int MOST_TERMINAL_ROWS = 80;

    private final Study study;
    private final StaticBenchmark benchmark;
    private final List<Encounter> encounters;

    /** Each learner's encounters at the longest horizon that it has played. */
    private final Map<String, List<Encounter>> longest = new LinkedHashMap<>();

    RunTables(RunReport report) {
        study = report.study();
        benchmark = study.benchmark();
        encounters = Encounter.of(study, report.summaries());
        Map<String, Long> horizons =
                encounters.stream().collect(Collectors.toMap(Encounter::learner, Encounter::horizon, Math::max));
        encounters.stream()
                .filter(encounter -> Objects.equals(horizons.get(encounter.learner()), encounter.horizon()))
                .forEach(encounter -> longest.computeIfAbsent(encounter.learner(), key -> new ArrayList<>())
                        .add(encounter));
    }

    List<Encounter> encounters() {
        return encounters;
    }

    Map<String, List<Encounter>> longest() {
        return longest;
    }

    String toText() {
        int types = study.types().size();
        boolean all = (long) encounters.size() * types <= MOST_TERMINAL_ROWS;
        List<Encounter> shown = all
                ? encounters
                : longest.values().stream()
                        .flatMap(List::stream)
                        .limit(Math.max(1, MOST_TERMINAL_ROWS / types))
                        .toList();
        StringBuilder text = new StringBuilder(details(shown, false).toText());
        if (shown.size() < encounters.size()) {
            text.append("(")
                    .append(shown.size() * types)
                    .append(" of ")
                    .append(encounters.size() * types)
                    .append(" cells, at the longest horizons; summary.csv has all)\n");
        }
        if (longest.values().stream().anyMatch(against -> against.size() > 1)) {
            text.append("\nEach learner against the principal that earns most from it:\n")
                    .append(verdicts(MOST_TERMINAL_ROWS).toText());
        }
        return text.append('\n').append(finding()).append('\n').toString();
    }

    /** A row per type. Unless rows are to be sorted, what an encounter's rows share stands only in the first. */
    Grid details(List<Encounter> shown, boolean sortable) {
        Money money = study.money();
        boolean replicated = study.replications() > 1;
        List<String> header =
                new ArrayList<>(List.of("learner", "principal", "T", "revenue", "Rev*", "type", "utility"));
        header.addAll(replicated ? List.of("95% +/-") : List.of());
        header.addAll(List.of("u*", "regret", "opted out", "engine"));
        Grid grid = new Grid(header);
        for (Encounter encounter : shown) {
            List<Grid.Entry> shared = List.of(
                    Grid.text(encounter.learner()),
                    Grid.text(encounter.principal()),
                    Grid.horizon(encounter.horizon()),
                    Grid.money(money, encounter.revenue().mean()),
                    Grid.money(money, benchmark.revenue()));
            for (CellSummary summary : encounter.byType()) {
                AgentType type = summary.cell().type();
                List<Grid.Entry> row = new ArrayList<>(shared);
                row.add(Grid.number(type.toString(), (double) type.micros()));
                row.add(Grid.money(money, summary.utility().mean()));
                row.addAll(
                        replicated ? List.of(Grid.money(money, summary.utility().margin())) : List.of());
                row.add(Grid.money(money, (double) benchmark.utility(type.micros())));
                row.add(Grid.compact(money.fromMicros(summary.regret().mean())));
                row.add(Grid.percent(summary.triggerRate()));
                row.add(Grid.text(summary.cell().engine()));
                grid.add(row);
                shared = sortable ? shared : Collections.nCopies(shared.size(), Grid.text(""));
            }
        }
        return grid;
    }

    Grid verdicts(int mostRows) {
        Grid grid = new Grid("learner", "T", "principal", "revenue", "Rev*", "rent kept");
        for (Encounter worst : mostLucrative().stream().limit(mostRows).toList()) {
            double kept = worst.rentKept(benchmark);
            grid.add(
                    Grid.text(worst.learner()),
                    Grid.horizon(worst.horizon()),
                    Grid.text(worst.principal()),
                    Grid.money(study.money(), worst.revenue().mean()),
                    Grid.money(study.money(), benchmark.revenue()),
                    Grid.rentKept(kept));
        }
        return grid;
    }

    String finding() {
        List<Encounter> verdicts = new ArrayList<>(mostLucrative());
        if (verdicts.isEmpty()) {
            return "No learner has finished a match for every type yet.";
        }
        boolean hasRent = !Double.isNaN(verdicts.get(0).rentKept(benchmark));
        verdicts.sort(Comparator.comparingDouble(
                e -> hasRent ? e.rentKept(benchmark) : -e.revenue().mean()));
        Encounter worst = verdicts.get(0);
        Encounter best = verdicts.get(verdicts.size() - 1);
        boolean onePrincipal = encounters.stream().allMatch(e -> e.principal().equals(worst.principal()));
        String opening =
                onePrincipal ? "Against " + worst.principal() : "Against the principal that earns most from it";
        String contrast =
                verdicts.size() == 1 ? "" : ", while " + fate(best, hasRent, best.horizon() != worst.horizon());
        return opening + ", " + fate(worst, hasRent, true) + contrast + ".";
    }

    private String fate(Encounter encounter, boolean hasRent, boolean withHorizon) {
        double kept = encounter.rentKept(benchmark);
        String fate;
        if (hasRent) {
            fate = " " + Figures.fateOfRent(kept);
        } else if (study.types().size() == 1) {
            fate = " earns "
                    + Figures.money(
                            study.money(), encounter.byType().get(0).utility().mean()) + " a period";
        } else {
            fate = " pays " + Figures.money(study.money(), encounter.revenue().mean()) + " a period";
        }
        return encounter.learner() + fate + (withHorizon ? " at T = " + Numbers.brief(encounter.horizon()) : "");
    }

    List<Encounter> mostLucrative() {
        return longest.values().stream()
                .flatMap(against -> against.stream()
                        .filter(Encounter::hasEveryType)
                        .max(Comparator.comparingDouble(e -> e.revenue().mean()))
                        .stream())
                .toList();
    }
}
