package dev.rentbench.experiments.prices;

import dev.rentbench.core.Money;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.text.JsonTree;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Streams JSON or JSON Lines. A row is an item of the innermost list around the prices' field. */
final class JsonLog {
    static final int DEEPEST = JsonTree.DEEPEST;
    /** How much of the file shows which fields it has. */
    static final int SURVEYED_CHARACTERS = 1 << 22;
    /** Rows wait in memory for a wanted field that comes after their list. */
    private static final int MOST_WAITING = 500_000;

    private static final int LONGEST_WORD = 2000;
    private static final int TOKENS_THAT_TELL = 8;
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    /** Stands for a value that has not come yet. */
    private static final String AWAITED = "\0awaited";

    private record Row(List<String> cells, Place place) {}

    private final Path file;
    private final JsonField root = new JsonField();
    private final JsonLayout.Slot[] slots;
    /** For each slot, the item that has one value of it. */
    private final JsonField[] owners;

    private final LogCollector collector;
    private final boolean commaIsDecimal;
    private final int filters;
    private final Consumer<String> warnings;

    private final String[] cells;
    private final Deque<Row> waiting = new ArrayDeque<>();
    private long rows;
    private long valuesSinceRow;
    private boolean inRow;
    private boolean looksForTotals;
    private long line = 1;

    /** Takes the start of the file. */
    JsonLog(String start, LogQuery query, Path file, Money money, Consumer<String> warnings) {
        this.file = file;
        this.warnings = warnings;
        looksForTotals = !query.keepsTotals() && query.filters().isEmpty();
        survey(start);
        slots = JsonLayout.slots(root, query, file).toArray(JsonLayout.Slot[]::new);
        owners = Arrays.stream(slots).map(JsonLayout.Slot::row).toArray(JsonField[]::new);
        cells = new String[slots.length];
        Arrays.fill(cells, AWAITED);
        filters = query.filters().size();
        boolean hasNumbers = slots[0].field().hasNumbers;
        collector = new LogCollector(
                query,
                file,
                money,
                query.decimalMark().or(() -> Optional.of('.').filter(point -> hasNumbers)),
                warnings);
        JsonField holder = slots[0].field().parent;
        if (slots[0].field().isItem()
                && holder != null
                && holder.isKeyed
                && holder.path().isEmpty()) {
            warnings.accept(file + ": read the values as prices, and not their keys; if it counts each price, "
                    + JsonLayout.AS_RECORDS + ", and set 'weight'");
        }
        commaIsDecimal = query.decimalMark().equals(Optional.of(','));
    }

    /** A table may start with a bracket too, as in {@code [2025-03-01 09:00],1.5}. */
    static boolean isJson(String start, Path file) {
        String text = start.stripLeading();
        if (!text.startsWith("[") && !text.startsWith("{")) {
            return false;
        }
        if (text.matches("(?s)(\\[\\s*)?\\{\\s*\".*") || file.toString().matches("(?is).*\\.(nd)?jsonl?(\\.gz)?")) {
            return true;
        }
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), text)) {
            for (int i = 0; i < TOKENS_THAT_TELL; i++) {
                parser.nextToken();
            }
            return true;
        } catch (JacksonException notJson) {
            return false;
        }
    }

    private void survey(String start) {
        JsonParser parser = JSON.createParser(ObjectReadContext.empty(), start);
        try {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                root.surveyItem(parser, token);
            }
        } catch (JacksonException e) {
            // The cut at the survey's end is no fault of the file's.
            if (start.length() < SURVEYED_CHARACTERS
                    || e instanceof StreamConstraintsException
                    || e.getLocation() == null
                    || e.getLocation().getCharOffset() < SURVEYED_CHARACTERS - LONGEST_WORD) {
                throw JsonTree.error(e, file);
            }
            if (parser.currentTokenLocation().getCharOffset() < SURVEYED_CHARACTERS - RowLimit.LONGEST_ROW) {
                throw new Place(file, parser.currentTokenLocation().getLineNr(), 0).error("a value is over 1 MB long");
            }
        } finally {
            parser.close();
        }
    }

    ReadLog read(Reader text) throws IOException {
        RowLimit limit = new RowLimit(text, () -> "a row or value from line " + line + " on is over 1 MB long");
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), limit)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                walk(parser, limit, root.items(), JsonLayout.ANY_POSITION);
            }
        } catch (JacksonIOException e) {
            throw e.getCause();
        } catch (JacksonException e) {
            throw JsonTree.error(e, file);
        }
        return collector.finish(true);
    }

    /** Reads the value at the parser. The field is null for one that the survey did not meet. */
    private void walk(JsonParser parser, RowLimit limit, @Nullable JsonField field, int position) {
        boolean isRow = field == owners[0];
        if (!inRow) {
            limit.startRow();
            if (++valuesSinceRow > LogCollector.MOST_ROWS) {
                throw new Place(file, line, 0)
                        .error("the limit of " + Numbers.brief(LogCollector.MOST_ROWS)
                                + " values follow without a row");
            }
        }
        if (isRow) {
            inRow = true;
            line = parser.currentTokenLocation().getLineNr();
        }
        JsonToken token = parser.currentToken();
        fill(parser, field, position);
        if (inRow && token == JsonToken.VALUE_STRING && looksForTotals) {
            noteTotal(parser);
        }
        if (token == JsonToken.START_ARRAY) {
            for (int at = 0; parser.nextToken() != JsonToken.END_ARRAY; at++) {
                walk(parser, limit, field == null ? null : field.items(), at);
            }
        } else if (token == JsonToken.START_OBJECT) {
            for (String key = parser.nextName(); key != null; key = parser.nextName()) {
                parser.nextToken();
                walk(parser, limit, field == null ? null : field.child(key), JsonLayout.ANY_POSITION);
            }
        }
        if (field != null && field.isItem()) {
            close(field, isRow);
        }
    }

    private void fill(JsonParser parser, @Nullable JsonField field, int position) {
        for (int i = 0; i < slots.length; i++) {
            if (slots[i].field() != field
                    || (slots[i].position() != JsonLayout.ANY_POSITION && slots[i].position() != position)) {
                continue;
            }
            JsonToken token = parser.currentToken();
            if (token.isStructStart() || !cells[i].equals(AWAITED)) {
                throw new Place(file, parser.currentTokenLocation().getLineNr(), rows + 1)
                        .error(
                                slots[i].field().path(),
                                token.isStructStart()
                                        ? "is a list or an object here, where other rows have one value"
                                        : "is given twice");
            }
            String text = parser.getString();
            cells[i] = commaIsDecimal && token == JsonToken.VALUE_NUMBER_FLOAT && isAmount(i)
                    ? text.replace('.', ',')
                    : text;
        }
    }

    /** A row of JSON seldom sums up others, so it is kept, and only the first is pointed out. */
    private void noteTotal(JsonParser parser) {
        String text = parser.getString();
        if ((text.contains("otal") || text.contains("OTAL"))
                && TotalLabel.of(text).compareTo(TotalLabel.BARE) >= 0) {
            looksForTotals = false;
            warnings.accept(new Place(file, line, rows + 1) + ": kept a row that may be a total, as it says "
                    + Spelling.quote(text) + "; remove it if it is, or choose rows with 'where'");
        }
    }

    private boolean isAmount(int slot) {
        return slot == 0 || slot > filters;
    }

    /** An item has ended, so what it has not given by now is missing. */
    private void close(JsonField item, boolean isRow) {
        if (isRow) {
            inRow = false;
            valuesSinceRow = 0;
            waiting.add(new Row(Arrays.asList(cells.clone()), new Place(file, line, ++rows)));
            if (waiting.size() > MOST_WAITING) {
                throw waiting.getFirst()
                        .place()
                        .error("a field that 'where' or 'weight' names must come before a list of over "
                                + Numbers.brief(MOST_WAITING) + " rows, or be in each row");
            }
        }
        for (int i = 0; i < slots.length; i++) {
            if (owners[i] == item) {
                supply(i, cells[i].equals(AWAITED) ? "" : cells[i]);
                cells[i] = AWAITED;
            }
        }
        while (!waiting.isEmpty() && !waiting.getFirst().cells().contains(AWAITED)) {
            Row row = waiting.removeFirst();
            collector.add(row.cells(), row.place());
        }
    }

    /** Gives a slot's value to the rows that await it, which are the newest. */
    private void supply(int slot, String value) {
        for (Iterator<Row> newest = waiting.descendingIterator(); newest.hasNext(); ) {
            List<String> row = newest.next().cells();
            if (!row.get(slot).equals(AWAITED)) {
                return;
            }
            row.set(slot, value);
        }
    }
}
