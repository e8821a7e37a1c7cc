package dev.rentbench.reports.table;

import java.io.IOException;
import java.io.Writer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** CSV that a spreadsheet opens without running anything. */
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

    /** A user's text, with an apostrophe before it if a spreadsheet would take it for a formula. */
    public static String text(String text) {
        String start = text.stripLeading();
        return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
    }
}
