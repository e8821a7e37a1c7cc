package dev.rentbench.cli;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.sweep.Task;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the {@code rentbench} command. It runs a subcommand and turns errors into exit statuses. */
@Command(
        name = "rentbench",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        footerHeading = "%nExample:%n",
        description = "How much does a bidding learner give away to an adaptive platform, at your horizon?",
        footer = "  rentbench run")
public final class Main {
    static final int FINE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    /** The exit status that shells report for a command that Ctrl-C has stopped. */
    static final int STOPPED = 130;

    private Main() {}

    public static void main(String[] arguments) {
        VectorModule.load();
        System.exit(run(Console.ofSystem(List.of(arguments))));
    }

    /** Runs the command given by the console's arguments, and returns its exit status. */
    public static int run(Console console) {
        CommandLine commandLine = commandLine(console);
        try {
            if (console.arguments().isEmpty()) {
                commandLine.usage(console.out());
                return FINE;
            }
            return commandLine.execute(console.arguments().toArray(String[]::new));
        } catch (OutOfMemoryError e) {
            console.error("out of memory; give Java more, for example with JAVA_OPTS=-Xmx4g");
            return FAILED;
        } catch (Error fromAPlugin) {
            console.error(Task.describe(fromAPlugin));
            return FAILED;
        } finally {
            console.out().flush();
            commandLine.getSubcommands().values().forEach(command -> PluginFlag.endProcesses(command.getCommandSpec()));
        }
    }

    static CommandLine commandLine(Console console) {
        CommandLine root = new CommandLine(new Main());
        Stream.of(
                        new RunCommand(console),
                        new AuditCommand(console),
                        new MenuCommand(console),
                        new ClaimsCommand(console),
                        new VersusCommand(console),
                        new BenchCommand(console),
                        new BisectCommand(console),
                        new CompareCommand(console),
                        new HistoryCommand(console),
                        new ProfileCommand(console),
                        new ReportCommand(console),
                        new ListCommand(console),
                        new CompletionCommand(console))
                .forEach(command -> root.addSubcommand(command.flags.addTo(command)));
        return root.setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((problem, arguments) -> {
                    console.error(explain(problem));
                    return BAD_INPUT;
                })
                .setExecutionExceptionHandler((problem, command, parsed) -> {
                    if (problem instanceof InterruptedException) {
                        return STOPPED;
                    }
                    console.error(Task.describe(problem));
                    return problem instanceof BadInputException ? BAD_INPUT : FAILED;
                });
    }

    private static String explain(ParameterException problem) {
        CommandLine command = problem.getCommandLine();
        if (problem instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-")) {
                List<String> flags = command.getCommandSpec().options().stream()
                        .filter(option -> !option.hidden())
                        .map(option -> option.longestName())
                        .toList();
                return Spelling.unknown("flag", word.split("=", 2)[0], flags);
            }
            List<String> commands = List.copyOf(command.getSubcommands().keySet());
            return command.getParent() == null
                    ? Spelling.unknown("command", word, commands)
                    : "unexpected argument " + Spelling.quote(word)
                            + "; write a list with commas and no spaces, or put the list in quotes";
        }
        return problem.getMessage() + "; see '" + command.getCommandSpec().qualifiedName() + " --help'";
    }
}
