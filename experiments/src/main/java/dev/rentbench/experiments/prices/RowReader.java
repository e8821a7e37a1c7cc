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

/** Reads delimited text one row at a time, and tracks the line number. */
final class RowReader {
    /** The delimiter which means that any run of spaces and tabs separates two values. */
    static final char BLANKS = ' ';

    /** The delimiter which means that each whole line is one value. It is a control character that logs do not use. */
    static final char NONE = '\u001f';

    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

    private final BufferedReader lines;
    private final @Nullable CSVParser parser;
    private final Iterator<CSVRecord> records;
    private final RowLengthLimit limit;
    private long line;

    RowReader(Reader text, char delimiter) throws IOException {

        limit = new RowLengthLimit(
                text, () -> "the row on line " + (line + 1) + " is over 1 MB long; is a quote left open?");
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

    /** Returns the values of the next row, or null at the end of the text. */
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

    /** Returns the number of the line on which the latest row ended. A row with quoted values can span lines. */
    long line() {
        return line;
    }

    static boolean isBlankOrComment(List<String> row) {
        for (String value : row) {
            if (!value.isBlank()) {
                return value.startsWith("# ")
                        || (value.equals("#") && row.size() > 1 && row.get(1).contains(" "));
            }
        }
        return true;
    }

    /**
     * Returns whether the row's first cell ends with a colon, as in {@code Report Time:,2025/03/04}. Exported reports
     * put such rows above and below their table.
     */
    static boolean hasCaption(List<String> row) {
        return !row.isEmpty() && row.get(0).endsWith(":");
    }
}
