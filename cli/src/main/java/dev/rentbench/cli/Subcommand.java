package dev.rentbench.cli;

import dev.rentbench.core.config.Parameter;
import dev.rentbench.reports.page.Page;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;

/** The base class of every subcommand. It holds the console and the subcommand's {@link Flags}. */
abstract class Subcommand implements Callable<Integer> {
    final Console console;
    final Flags flags;

    Subcommand(Console console, List<Parameter> parameters) {
        this.console = console;
        this.flags = new Flags(parameters);
    }

    void write(Page page, Path file) {
        page.write(file);
        console.note("Wrote " + file);
    }
}
