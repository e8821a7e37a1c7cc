package dev.rentbench.cli;

import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** The {@code completion} subcommand, which prints a script that gives a shell tab completion for rentbench. */
@Command(
        name = "completion",
        description = "Print a completion script for bash and zsh.",
        footer = "  rentbench completion")
final class CompletionCommand extends Subcommand {
    CompletionCommand(Console console) {
        super(console, List.of());
    }

    @Override
    public Integer call() {
        console.out().print(AutoComplete.bash("rentbench", Main.commandLine(console)));
        return Main.FINE;
    }
}
