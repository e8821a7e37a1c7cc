package dev.rentbench.cli;

import dev.rentbench.audit.menu.MenuSolution;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.experiments.plan.Keys;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.reports.audit.MenuReport;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code menu} command, which finds the menu that earns most in a single auction. */
@Command(
        name = "menu",
        description = "Find the menu that earns most in a single auction, its revenue, and each type's least utility.",
        footer = "  rentbench menu --types 0.2,0.4 --prior 0.6,0.4 --epsilon 0.01")
final class MenuCommand extends Subcommand {
    private static final Parameter EPSILON =
            Parameter.defaulted("epsilon", "0", "how much utility the agent may give up by not making its best choice");
    private static final Parameter GRID =
            Parameter.derived("grid", "none", "allocations must be multiples of 1 over this");
    private static final Parameter BREAK_TIES =
            Parameter.derived("break-ties", "", "give up at most this much revenue to make every best response unique");

    private static final int FINEST_GRID = 1_000_000;

    /**
     * The smallest value that {@code --break-ties} accepts, on the paper's scale. With less, the changes in payment
     * that break ties would be smaller than the solver's errors.
     */
    private static final double LEAST_TIE_COST = 5e-5;

    @Option(names = "--json", description = "Print the solution as JSON.")
    boolean json;

    MenuCommand(Console console) {
        super(console, List.of(Keys.TYPES, Keys.PRIOR, Keys.MAX_PRICE, EPSILON, GRID, BREAK_TIES));
    }

    @Override
    public Integer call() {
        Population population = Population.read(flags.all());
        double unit = population.money().fromMicros(Money.UNIT);
        Setting root = flags.root();
        double epsilon = root.get(EPSILON).number("0 or more", amount -> amount >= 0) / unit;
        int grid =
                root.find(GRID).map(given -> (int) given.whole(1, FINEST_GRID)).orElse(0);
        Optional<Double> delta = root.find(BREAK_TIES)
                .map(given ->
                        given.number("at least max-price / 10,000", amount -> amount / unit >= LEAST_TIE_COST) / unit);
        if (delta.isPresent() && epsilon > 0) {
            throw root.get(BREAK_TIES)
                    .error("breaks ties between exact best responses, so it does not go with --epsilon");
        }
        MenuReport report = new MenuReport(MenuSolution.of(population, epsilon, grid, delta));
        console.out().println(json ? report.toJson() : report.toText());
        return Main.FINE;
    }
}
