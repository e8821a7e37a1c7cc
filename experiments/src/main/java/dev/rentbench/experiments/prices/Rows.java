package dev.rentbench.experiments.prices;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows of a delimited text, one at a time, with their line numbers. */
final class Rows {
    /** Stands for any run of blanks and tabs. */
    static final char BLANKS = ' ';

    /** Stands for no delimiter: each line is one value. */
    static final char NONE = '\u001f';

    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

    private final BufferedReader lines;
    private final @Nullable CSVParser parser;
    private final Iterator<CSVRecord> records;
    private final RowLimit limit;
    private long line;

    Rows(Reader text, char delimiter) throws IOException {

        limit = new RowLimit(text, () -> "the row on line " + (line + 1) + " is over 1 MB long; is a quote left open?");
        lines = new BufferedReader(limit);
        parser = delimiter == BLANKS
                ? null
                : CSVFormat.DEFAULT
                        .builder()
                        .setDelimiter(delimiter)
                        .setIgnoreEmptyLines(false)
                        .setIgnoreSurroundingSpaces(true)
                        .setTrailingData(true)
                        .get()
                        .parse(lines);
        records = parser == null ? Collections.emptyIterator() : parser.iterator();
    }

    /** The next row's values, or null at the end. */
    @Nullable
    List<String> next() throws IOException {
        limit.startRow();
        if (parser == null) {
            String text = lines.readLine();
            line++;
            return text == null
                    ? null
                    : WORD.matcher(text)
                            .results()
                            .map(word -> word.group(word.group(1) == null ? 0 : 1))
                            .toList();
        }
        try {
            if (!records.hasNext()) {
                return null;
            }
            line = parser.getCurrentLineNumber();
            return Arrays.asList(records.next().values());
        } catch (UncheckedIOException e) {
            throw e.getCause() instanceof CSVException
                    ? new IOException("a quote on line " + (line + 1) + " is never closed", e)
                    : Objects.requireNonNull(e.getCause());
        }
    }

    /** The line on which the last row ended. */
    long line() {
        return line;
    }

    /** Blank rows and comments hold no data. */
    static boolean isFiller(List<String> row) {
        for (String value : row) {
            if (!value.isBlank()) {
                return value.startsWith("# ")
                        || (value.equals("#") && row.size() > 1 && row.get(1).contains(" "));
            }
        }
        return true;
    }

    /** Reports put such rows around their table: {@code Report Time:,2025/03/04}. */
    static boolean isCaptioned(List<String> row) {
        return !row.isEmpty() && row.get(0).endsWith(":");
    }
}
