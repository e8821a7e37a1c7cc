package dev.rentbench.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The arguments and output streams of one command. Results go to {@code out}, while progress, warnings and errors go to
 * {@code err}.
 *
 * @param interactive whether {@code err} is a terminal, where a progress bar can be redrawn in place
 */
public record Console(List<String> arguments, PrintWriter out, PrintWriter err, boolean interactive) {
    private static final int MAX_WARNINGS = 12;
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\w./,:=+@%-]+");

    static Console ofSystem(List<String> arguments) {
        // Java cannot tell whether stderr is a terminal, so the launcher script passes that in a system property.
        return new Console(
                arguments,
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                Boolean.getBoolean("rentbench.terminal"));
    }

    void note(String message) {
        err.println(message.replaceAll("\\p{Cc}+", " "));
    }

    void error(String message) {
        note("error: " + message);
    }

    void warn(String warning) {
        note("warning: " + warning);
    }

    void warn(List<String> warnings) {
        warnings.stream().limit(MAX_WARNINGS).forEach(this::warn);
        if (warnings.size() > MAX_WARNINGS) {
            note("warning: and " + (warnings.size() - MAX_WARNINGS) + " more");
        }
    }

    /** Returns the command line, quoted so that it can be pasted into a POSIX shell. */
    String command() {
        return Stream.concat(Stream.of("rentbench"), arguments.stream())
                .map(Console::quoted)
                .collect(Collectors.joining(" "));
    }

    static String quoted(String word) {
        return NEEDS_NO_QUOTES.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
