package dev.rentbench.bench.audit;

import dev.rentbench.bench.experiment.Population;
import dev.rentbench.bench.input.Yaml;
import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.results.AgentType;
import dev.rentbench.reports.results.Estimate;
import dev.rentbench.reports.text.Figures;
import dev.rentbench.reports.text.Grid;
import dev.rentbench.reports.text.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An audit for the terminal, a script or a browser.
 *
 * @param asked the findings at the horizons that the user gave
 * @param all those and the ones that the search for the protection horizon added, the shortest first
 */
public record AuditReport(
        String learner,
        Population population,
        int actions,
        List<Finding> asked,
        List<Finding> all,
        Optional<Audit.Protection> protection,
        List<String> warnings) {
    private static final int MOST_TYPES_SHOWN = 8;
    private static final String CAVEAT =
            "A search gives a lower bound on the principal's best response: a better attack may exist.";

    public String toText() {
        String attacks = asked.stream()
                .map(finding -> "  T = " + Numbers.brief(finding.horizon()) + ": " + attack(finding.best()) + "\n")
                .collect(Collectors.joining());
        return table(asked).toText() + "\n" + benchmarks()
                + "\n\nThe attacks, to paste into an experiment's principals:\n" + attacks + "\n"
                + String.join("\n", verdict()) + "\n" + CAVEAT + "\n";
    }

    public String toJson() {
        StaticBenchmark benchmark = benchmark();
        List<Object> horizons = new ArrayList<>();
        for (Finding finding : asked) {
            Arena.Trial best = finding.best();
            horizons.add(Json.object(
                    "horizon",
                    finding.horizon(),
                    "attack",
                    best.attack(),
                    "replications",
                    best.replications(),
                    "revenue",
                    amount(best.revenue().mean()),
                    "revenue_margin",
                    best.replications() == 1 ? 0.0 : amount(best.revenue().margin()),
                    "revenue_ceiling",
                    amount(finding.ceiling().orElse(Double.NaN)),
                    "utility",
                    population.types().stream()
                            .map(type -> amount(utility(finding, type).mean()))
                            .toList(),
                    "rent_kept",
                    finding.rentKept(),
                    "surplus_share",
                    finding.surplusShare(),
                    "worst_utility",
                    amount(finding.harmful().leastUtility()),
                    "worst_utility_attack",
                    finding.harmful().attack(),
                    "worst_regret",
                    amount(finding.worstRegret()),
                    "attacks_tried",
                    finding.attacksTried()));
        }
        return Json.write(Json.object(
                        "static_revenue",
                        amount(benchmark.revenue()),
                        "static_utility",
                        population.types().stream()
                                .map(type -> amount((double) benchmark.utility(type.micros())))
                                .toList(),
                        "protection_horizon",
                        protection
                                .filter(found -> found.horizon().isPresent())
                                .map(found -> found.horizon().getAsLong())
                                .orElse(null),
                        "horizons",
                        horizons,
                        "verdict",
                        String.join(" ", verdict()) + " " + CAVEAT))
                + "\n";
    }

    public Page page(String command) {
        List<String> verdict = verdict();
        Page page = new Page("audit of " + learner, verdict.get(0), command)
                .paragraph(String.join(" ", verdict.subList(1, verdict.size())))
                .paragraph(benchmarks())
                .warning(CAVEAT);
        warnings.forEach(page::warning);
        Grid attacks = new Grid("T", "attacks tried", "replications", "the one that earned most");
        all.forEach(finding -> attacks.add(
                Grid.horizon(finding.horizon()),
                Grid.compact(finding.attacksTried()),
                Grid.compact(finding.best().replications()),
                Grid.text(attack(finding.best()))));
        return page.heading("By horizon")
                .charts(charts())
                .table(table(all))
                .paragraph(
                        "Rent kept is the least share of u* that a type keeps. The ceiling is proven for every principal. Worst utility is under any attack tried, whatever it earns. Worst regret is a total, against stationary menus without noise.")
                .heading("The attacks")
                .table(attacks);
    }

    private List<String> verdict() {
        Finding last = Collections.max(asked, Comparator.comparingLong(Finding::horizon));
        String fate = Figures.fateOfRent(last.rentKept());
        List<String> sentences = new ArrayList<>();
        sentences.add("At T = " + Numbers.brief(last.horizon()) + ", " + learner + " " + fate
                + " against the best attack found, which earns "
                + money(last.best().revenue().mean()) + " a period where a static menu earns "
                + money(benchmark().revenue()) + ".");
        double worst = last.harmful().leastUtility();
        sentences.add("That is " + Figures.percent(last.surplusShare()) + " of the full surplus. "
                + (worst < 0
                        ? "Some attack makes a type lose " + Figures.significant(amount(-worst), 2) + " a period."
                        : "No attack tried makes a type lose money."));
        last.ceiling()
                .ifPresent(ceiling -> sentences.add(
                        ceiling < Money.MAX_PRICE
                                ? "No principal can earn more than " + money(ceiling) + "."
                                : "At this horizon the proof allows a principal the highest price."));
        protection
                .filter(found -> !Double.isNaN(last.rentKept()))
                .ifPresent(found -> sentences.add(
                        found.horizon().isPresent()
                                ? "It keeps " + Figures.percent(found.keep()) + " from T = "
                                        + Figures.compact(
                                                (double) found.horizon().getAsLong(), 3) + " on, checked up to "
                                        + Numbers.brief(found.checkedUpTo()) + "."
                                : "It does not keep " + Figures.percent(found.keep()) + " at T = "
                                        + Numbers.brief(found.checkedUpTo()) + ", the longest horizon checked."));
        return sentences;
    }

    private String benchmarks() {
        return "Rev* = " + money(benchmark().revenue())
                + shownTypes().stream()
                        .map(type -> ", u*(" + type + ") = "
                                + money((double) benchmark().utility(type.micros())))
                        .collect(Collectors.joining())
                + ", with " + actions + " actions.";
    }

    private Grid table(List<Finding> findings) {
        Money money = population.money();
        Grid grid = new Grid(Stream.of(
                        Stream.of("T", "attack", "revenue", "ceiling"),
                        shownTypes().stream().map(type -> "u(" + type + ")"),
                        Stream.of("rent kept", "surplus taken", "worst utility", "worst regret"))
                .flatMap(Function.identity())
                .toList());
        for (Finding finding : findings) {
            List<Grid.Entry> row = new ArrayList<>(List.of(
                    Grid.number(Figures.compact((double) finding.horizon(), 3), (double) finding.horizon()),
                            Grid.text(String.valueOf(finding.best().attack().get("name"))),
                    Grid.money(money, finding.best().revenue().mean()),
                            Grid.money(money, finding.ceiling().orElse(Double.NaN))));
            shownTypes()
                    .forEach(type ->
                            row.add(Grid.money(money, utility(finding, type).mean())));
            row.addAll(List.of(
                    Grid.rentKept(finding.rentKept()),
                    Grid.percent(finding.surplusShare()),
                    Grid.money(money, finding.harmful().leastUtility()),
                    Grid.compact(amount(finding.worstRegret()))));
            grid.add(row);
        }
        return grid;
    }

    private List<Chart> charts() {
        Chart kept = chart("Rent kept", Chart.Scale.LINEAR)
                .markY("all", 1)
                .add("rent kept", 0, Chart.Style.LINE, points(finding -> new Estimate(finding.rentKept(), Double.NaN)));
        protection.ifPresent(found -> kept.markY(Figures.percent(found.keep()), found.keep()));
        Chart revenue = chart("Revenue", Chart.Scale.LINEAR)
                .markY("Rev*", amount(benchmark().revenue()))
                .add(
                        "best attack found",
                        1,
                        Chart.Style.LINE,
                        amounts(finding -> finding.best().revenue()));
        if (all.get(0).ceiling().isPresent()) {
            revenue.add(
                    "proven ceiling",
                    0,
                    Chart.Style.DASHED,
                    amounts(finding -> new Estimate(finding.ceiling().orElseThrow(), Double.NaN)));
        }
        Chart utility = chart("Utility under the best attack", Chart.Scale.LINEAR);
        for (AgentType type : shownTypes()) {
            utility.add(
                            "type " + type,
                            shownTypes().indexOf(type),
                            Chart.Style.LINE,
                            amounts(finding -> utility(finding, type)))
                    .markY("u*", amount((double) benchmark().utility(type.micros())));
        }
        Chart regret = chart("Worst stationary regret", Chart.Scale.SIGNED_LOG)
                .add(
                        "regret",
                        0,
                        Chart.Style.LINE,
                        amounts(finding -> new Estimate(finding.worstRegret(), Double.NaN)));
        return Double.isNaN(all.get(0).rentKept())
                ? List.of(revenue, utility, regret)
                : List.of(kept, revenue, utility, regret);
    }

    private static Chart chart(String title, Chart.Scale scale) {
        return new Chart(title).x("horizon T", Chart.Scale.LOG).y("", scale);
    }

    private List<Chart.Point> amounts(Function<Finding, Estimate> measure) {
        return points(measure.andThen(micros -> new Estimate(amount(micros.mean()), amount(micros.margin()))));
    }

    private List<Chart.Point> points(Function<Finding, Estimate> measure) {
        return all.stream()
                .map(finding -> {
                    Estimate value = measure.apply(finding);
                    return new Chart.Point((double) finding.horizon(), value.mean(), value.low(), value.high());
                })
                .toList();
    }

    private Estimate utility(Finding finding, AgentType type) {
        return finding.best().utilities().get(population.market().rankOf(type.micros()));
    }

    private static String attack(Arena.Trial trial) {
        return Yaml.inline(Node.of(trial.attack(), ""));
    }

    private List<AgentType> shownTypes() {
        return population
                .types()
                .subList(0, Math.min(MOST_TYPES_SHOWN, population.types().size()));
    }

    private StaticBenchmark benchmark() {
        return StaticBenchmark.of(population.market());
    }

    private double amount(double micros) {
        return population.money().fromMicros(micros);
    }

    private String money(double micros) {
        return Figures.money(population.money(), micros);
    }
}
