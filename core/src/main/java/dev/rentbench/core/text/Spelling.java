package dev.rentbench.core.text;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * Builds the parts of an error message about a name that the user may have misspelt.
 *
 * @since release 2
 */
public final class Spelling {
    private static final int LONGEST_QUOTE = 60;
    private static final int MOST_LISTED = 40;

    private Spelling() {}

    /**
     * Returns a message which says that the word is unknown, suggests the most similar valid word if one is close, and
     * lists the valid words.
     *
     * @param kind what the word should have named, such as "learner"
     */
    public static String unknown(String kind, String word, List<String> valid) {
        String hint = nearest(word, valid)
                .map(near -> "; did you mean " + quote(near) + "?")
                .orElse(".");
        return "unknown " + kind + " " + quote(word) + hint + " Choose from: " + listed(valid);
    }

    /** Joins the words with commas for a message, and cuts a long list short with "...". */
    public static String listed(List<String> words) {
        return words.stream().limit(MOST_LISTED).map(Spelling::printable).collect(Collectors.joining(", "))
                + (words.size() > MOST_LISTED ? ", ..." : "");
    }

    /**
     * Puts a user's text in single quotes for a one-line message. Long text is cut short, and control characters become
     * "?".
     */
    public static String quote(String text) {
        return "'" + printable(text) + "'";
    }

    private static String printable(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return shown.replaceAll("\\p{Cc}", "?");
    }

    private static Optional<String> nearest(String word, List<String> valid) {
        String typed = printable(word).toLowerCase(Locale.ROOT);
        ToLongFunction<String> distance = candidate -> LevenshteinDistance.getDefaultInstance()
                .apply(typed, printable(candidate).toLowerCase(Locale.ROOT));
        // Swapping two letters counts as two edits, although it is a common slip. So a candidate with the same letters
        // as the typed word has its distance reduced.
        return valid.stream()
                .filter(candidate -> distance.applyAsLong(candidate) <= Math.max(2, typed.length() / 2))
                .min(Comparator.<String>comparingDouble(
                        candidate -> distance.applyAsLong(candidate) - (sameLetters(typed, candidate) ? 1.5 : 0)));
    }

    private static boolean sameLetters(String one, String other) {
        return Arrays.equals(
                one.chars().sorted().toArray(), other.chars().sorted().toArray());
    }
}
