package dev.rentbench.reports.table;

import java.io.IOException;
import java.io.Writer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * Helps to write CSV files that are safe to open in a spreadsheet, which would run any text that looks like a formula.
 */
public final class Csv {
    private Csv() {}

    public static CSVPrinter printer(Writer out, String... header) throws IOException {
        return CSVFormat.RFC4180
                .builder()
                .setRecordSeparator('\n')
                .setHeader(header)
                .get()
                .print(out);
    }

    /**
     * Returns a user's text as it should be written in a CSV field. If a spreadsheet would take the text for a formula,
     * an apostrophe is put before it.
     */
    public static String text(String text) {
        String start = text.stripLeading();
        return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
    }
}
