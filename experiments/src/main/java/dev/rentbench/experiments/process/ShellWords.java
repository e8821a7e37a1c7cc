package dev.rentbench.experiments.process;

import dev.rentbench.core.BadInputException;
import java.io.File;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits a command into words by a POSIX shell's rules for quotes and backslashes. No shell runs the command, so
 * nothing is expanded, and unquoted pipes, redirections and variables are refused.
 */
final class ShellWords {
    private static final String OPERATORS = "|&;<>`$";
    /** A backslash escapes the next character, except on Windows, where it separates the parts of a path. */
    private static final boolean BACKSLASH_ESCAPES = File.separatorChar != '\\';

    private ShellWords() {}

    /** Returns the command's words. Any error message begins with {@code place}, which names the flag. */
    static List<String> of(String command, String place) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean inWord = false;
        char quote = 0;
        for (int i = 0; i < command.length(); i++) {
            char next = command.charAt(i);
            if (next == '\\' && i + 1 < command.length() && escapes(quote, command.charAt(i + 1))) {
                word.append(command.charAt(++i));
            } else if (quote == 0 ? next == '\'' || next == '"' : next == quote) {
                quote = quote == 0 ? next : 0;
            } else if (quote == 0 && Character.isWhitespace(next)) {
                if (inWord) {
                    words.add(word.toString());
                }
                word.setLength(0);
                inWord = false;
                continue;
            } else if (quote == 0 && OPERATORS.indexOf(next) >= 0) {
                throw new BadInputException(place + ": no shell runs the command, so '" + next
                        + "' would mean nothing; quote it, or put the command in a script");
            } else {
                word.append(next);
            }
            inWord = true;
        }
        if (quote != 0) {
            throw new BadInputException(place + ": the command's " + quote + " is never closed");
        }
        if (inWord) {
            words.add(word.toString());
        }
        return words;
    }

    private static boolean escapes(char quote, char escaped) {
        return BACKSLASH_ESCAPES && (quote == 0 || (quote == '"' && "\"\\$`".indexOf(escaped) >= 0));
    }
}
