package dev.rentbench.cli;

import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.plan.Keys;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code list} command, which prints the learners and principals that an experiment can name. */
@Command(
        name = "list",
        description = "List the learners and principals, with their parameters and defaults.",
        footer = "  rentbench list")
final class ListCommand extends Subcommand {
    @Mixin
    PluginFlag plugins = new PluginFlag();

    ListCommand(Console console) {
        super(console, List.of());
    }

    @Override
    public Integer call() {
        Catalogs catalogs = plugins.catalogs();
        print("Learners", catalogs.learners());
        print("Principals", catalogs.principals());
        console.out()
                .println("Every entry takes a 'label', and every learner a 'max-horizon', which "
                        + Keys.MAX_HORIZON.meaning() + ".");
        console.out().println("Every principal takes 'only', which " + Keys.ONLY.meaning() + ".");
        console.out().println("Default amounts of money are for a max-price of 0.5, and scale with max-price.");
        return Main.FINE;
    }

    private void print(String heading, Catalog<?> catalog) {
        PrintWriter out = console.out();
        String row =
                "  %-" + catalog.names().stream().mapToInt(String::length).max().orElse(1) + "s  %s%n";
        out.println(heading);
        for (Definition<?> definition : catalog.definitions()) {
            out.printf(row, definition.name(), definition.summary());
            for (Parameter parameter : definition.parameters()) {
                String presence = parameter.presence() == Parameter.Presence.REQUIRED
                        ? "required"
                        : "default: " + parameter.fallback();
                out.printf(row, "", "  " + parameter.name() + ": " + parameter.meaning() + " (" + presence + ")");
            }
        }
        out.println();
    }
}
