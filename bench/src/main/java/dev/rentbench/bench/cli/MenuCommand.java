package dev.rentbench.bench.cli;

import dev.rentbench.bench.experiment.Keys;
import dev.rentbench.bench.experiment.Population;
import dev.rentbench.bench.menu.StaticProblem;
import dev.rentbench.bench.menu.TieBreaking;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.reports.results.AgentType;
import dev.rentbench.reports.text.Figures;
import dev.rentbench.reports.text.Grid;
import dev.rentbench.reports.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "menu",
        description = "Solve the one-shot problem: the best revenue, each type's least utility, and an optimal menu.",
        footer = "  rentbench menu --types 0.2,0.4 --prior 0.6,0.4 --epsilon 0.01")
final class MenuCommand extends Subcommand {
    private static final Parameter EPSILON =
            Parameter.defaulted("epsilon", "0", "how far short of a best response the agent may fall");
    private static final Parameter GRID =
            Parameter.derived("grid", "none", "allocations must be multiples of 1 over this");
    private static final Parameter BREAK_TIES =
            Parameter.derived("break-ties", "", "give up at most this much revenue to make every best response unique");

    /** The solver's last digits are noise. */
    private static final double PRECISION = 1e8;

    @Option(names = "--json", description = "Print the solution as JSON.")
    boolean json;

    MenuCommand(Console console) {
        super(console, List.of(Keys.TYPES, Keys.PRIOR, Keys.MAX_PRICE, EPSILON, GRID, BREAK_TIES));
    }

    @Override
    public Integer call() {
        Population population = Population.read(flags.all());
        Money money = population.money();
        double unit = money.fromMicros(Money.UNIT);
        Setting root = flags.root();
        double epsilon = root.get(EPSILON).number("0 or more", amount -> amount >= 0) / unit;
        int grid = root.find(GRID).map(given -> (int) given.whole(1, 1_000_000)).orElse(0);
        Optional<Double> delta = root.find(BREAK_TIES)
                .map(given -> given.number("at least max-price / 10,000", amount -> amount / unit >= 5e-5) / unit);
        if (delta.isPresent() && epsilon > 0) {
            throw root.get(BREAK_TIES)
                    .error("breaks ties between exact best responses, so it does not go with --epsilon");
        }
        StaticProblem problem = new StaticProblem(population.market(), Math.min(1, epsilon), grid);
        List<StaticProblem.Item> optimal = problem.menu().stream()
                .map(item -> new StaticProblem.Item(clean(item.allocation()), clean(item.payment())))
                .toList();
        List<StaticProblem.Item> menu =
                delta.map(loss -> TieBreaking.perturb(problem, optimal, loss)).orElse(optimal);
        List<Double> least = problem.leastUtilities();
        double revenue = clean(problem.revenue()) * unit;

        Grid table = new Grid("type", "prior", "allocation", "payment", "least utility");
        List<Object> items = new ArrayList<>();
        List<Double> utilities = new ArrayList<>();
        for (AgentType type : population.types()) {
            int rank = population.market().rankOf(type.micros());
            StaticProblem.Item item = menu.get(rank);
            double utility = clean(least.get(rank)) * unit;
            utilities.add(utility);
            items.add(Json.object(
                    "type",
                    type.value().doubleValue(),
                    "allocation",
                    item.allocation(),
                    "payment",
                    item.payment() * unit));
            table.add(DoubleStream.of(
                            type.value().doubleValue(),
                            type.probability(),
                            item.allocation(),
                            item.payment() * unit,
                            utility)
                    .mapToObj(value -> Grid.number(Figures.significant(value, 8), value))
                    .toList());
        }
        String name = epsilon == 0 && grid == 0
                ? "Rev*"
                : "Rev^" + Figures.significant(epsilon * unit, 8) + (grid == 0 ? "" : "_(" + grid + ")");
        double menuRevenue = clean(problem.revenueOf(menu)) * unit;
        console.out()
                .println(
                        json
                                ? Json.write(Json.object(
                                        "revenue",
                                        revenue,
                                        "utility",
                                        utilities,
                                        "menu",
                                        items,
                                        "menu_revenue",
                                        menuRevenue))
                                : table.toText() + "\n" + name + " = " + Figures.significant(revenue, 8)
                                        + (delta.isPresent()
                                                ? "; with ties broken, this menu earns "
                                                        + Figures.significant(menuRevenue, 8)
                                                : ""));
        return Main.FINE;
    }

    private static double clean(double value) {
        return Math.rint(value * PRECISION) / PRECISION + 0.0;
    }
}
