package dev.rentbench.experiments.input;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.files.Digests;
import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.files.TextFile;
import dev.rentbench.experiments.text.Figures;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/** Streams price logs from disk, each column once however many entries use it. */
public final class PriceLogFiles implements Context.PriceLogs {
    private static final int MOST_ROWS = 100_000_000;
    private static final int SAMPLED_CHARACTERS = 1 << 17;

    private final Path directory;
    private final Map<String, int[]> read = new LinkedHashMap<>();
    private final Set<String> inputs = new LinkedHashSet<>();
    private final List<String> warnings = new ArrayList<>();

    /** Takes the directory that an experiment file's paths are relative to. Those in flags are relative to ours. */
    public PriceLogFiles(Path directory) {
        this.directory = directory;
    }

    /** What tells one entry's prices from another's. */
    public static String key(Setting entry) {
        return entry.get(Context.FILE).place().startsWith("--")
                + Stream.of(Context.FILE, Context.COLUMN, Context.DECIMAL)
                        .map(parameter ->
                                entry.find(parameter).map(Setting::text).orElse(""))
                        .collect(Collectors.joining("\n"));
    }

    @Override
    public int[] read(Setting entry, Money money) {
        return read.computeIfAbsent(key(entry), key -> {
            Setting name = entry.get(Context.FILE);
            try {
                Path file = name.place().startsWith("--") ? Path.of(name.text()) : directory.resolve(name.text());
                return read(file, entry, money);
            } catch (InvalidPathException e) {
                throw name.error("not a valid path: " + e.getReason());
            }
        });
    }

    /** Every log read so far, by {@link #key}. */
    public Map<String, int[]> logs() {
        return read;
    }

    /** A line for each file read, with its digest. */
    public List<String> inputs() {
        return List.copyOf(inputs);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private int[] read(Path file, Setting entry, Money money) {
        try (BufferedReader text = new BufferedReader(TextFile.open(file))) {
            LogLayout layout = LogLayout.detect(start(text), file, entry);
            PriceColumn prices =
                    new PriceColumn(file, money, entry.find(Context.DECIMAL).map(PriceColumn::decimalMark));
            long without = collect(new Rows(text, layout.delimiter()), layout, prices, file);
            if (prices.size() == 0) {
                throw entry.get(Context.FILE).error(file + " has no prices in column " + (layout.column() + 1));
            }
            if (without > 0) {
                warnings.add(file + ": left out " + Figures.count(without, "row", "rows")
                        + " without a price, and read " + Figures.count(prices.size(), "price", "prices"));
            }
            inputs.add(file.getFileName() + " has SHA-256 " + Digests.of(file));
            return prices.toMicros(layout.delimiter() != ';');
        } catch (IOException e) {
            throw entry.get(Context.FILE)
                    .error(String.valueOf(FileErrors.reading(file, e).getMessage()));
        }
    }

    private static String start(BufferedReader text) throws IOException {
        char[] start = new char[SAMPLED_CHARACTERS];
        text.mark(start.length + 1);
        int length = IOUtils.read(text, start);
        text.reset();
        String sample = new String(start, 0, length);
        return length < start.length
                ? sample
                : sample.substring(0, Math.max(sample.lastIndexOf('\n'), sample.lastIndexOf('\r')) + 1);
    }

    /** Returns the number of rows without a price. */
    private static long collect(Rows rows, LogLayout layout, PriceColumn prices, Path file) throws IOException {
        long count = 0;
        long without = 0;
        long blankLines = 0;
        for (List<String> row = rows.next(); row != null; row = rows.next()) {
            if (++count > MOST_ROWS) {
                throw new BadInputException(file + ": more than the limit of " + Numbers.brief(MOST_ROWS) + " rows");
            }
            if (count <= layout.headerRows() || Rows.isFiller(row)) {
                // In a single column, a blank line between prices is how a spreadsheet saves an empty cell.
                blankLines += layout.width() == 1
                                && prices.size() > 0
                                && String.join("", row).isBlank()
                        ? 1
                        : 0;
                continue;
            }
            checkRow(row, layout, file, rows.line());
            without += blankLines;
            blankLines = 0;
            if (layout.column() >= row.size() || PriceColumn.isMissing(row.get(layout.column()))) {
                without++;
            } else {
                prices.add(row.get(layout.column()), rows.line());
            }
        }
        return without;
    }

    /** Refuses a row whose values may have slipped into other columns, or that sums up the rows above it. */
    private static void checkRow(List<String> row, LogLayout layout, Path file, long line) {
        boolean tooWide = row.size() > layout.width()
                && !String.join("", row.subList(layout.width(), row.size())).isBlank();
        boolean hasGap =
                layout.delimiter() == Rows.BLANKS && row.size() < layout.width() && layout.column() < row.size();
        if (tooWide || hasGap) {
            throw new BadInputException(file + ":" + line + ": " + row.size() + " values, where "
                    + (layout.hasHeader() ? "the header has " : "most rows have ") + layout.width()
                    + (tooWide
                            ? "; put quotes around a value that contains the delimiter"
                            : "; write NA for a missing value"));
        }
        for (String value : row) {
            if (value.indexOf('\n') >= 0
                    && value.lines()
                            .skip(1)
                            .anyMatch(part -> part.chars()
                                                    .filter(next -> next == layout.delimiter())
                                                    .count()
                                            >= Math.max(1, layout.width() - 1)
                                    && part.matches(".*\\d.*")
                                    && value.lines().count() > 2)) {
                throw new BadInputException(file + ":" + line
                        + ": a quoted value that ends here holds whole rows; is a quote left open above?");
            }
        }
        if (layout.column() > 0
                && (row.get(0).equalsIgnoreCase("total") || row.get(0).equalsIgnoreCase("grand total"))) {
            throw new BadInputException(file + ":" + line + ": this row is a total, not a price; remove it");
        }
    }
}
