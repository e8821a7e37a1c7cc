package dev.rentbench.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A command's words and its two streams: results go to {@code out}, and everything else to {@code err}.
 *
 * @param interactive whether {@code err} is a terminal, where a progress bar can redraw itself
 */
public record Console(List<String> arguments, PrintWriter out, PrintWriter err, boolean interactive) {
    private static final int MOST_WARNINGS = 12;
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\w./,:=+@%-]+");

    static Console ofSystem(List<String> arguments) {
        // Java cannot tell whether stderr is a terminal, so the launcher says.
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
        warnings.stream().limit(MOST_WARNINGS).forEach(this::warn);
        if (warnings.size() > MOST_WARNINGS) {
            note("warning: and " + (warnings.size() - MOST_WARNINGS) + " more");
        }
    }

    /** The command as it can be pasted into a POSIX shell. */
    String command() {
        return Stream.concat(Stream.of("rentbench"), arguments.stream())
                .map(Console::quoted)
                .collect(Collectors.joining(" "));
    }

    static String quoted(String word) {
        return NEEDS_NO_QUOTES.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
