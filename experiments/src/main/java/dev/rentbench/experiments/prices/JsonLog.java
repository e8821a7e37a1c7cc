package dev.rentbench.experiments.prices;

import dev.rentbench.core.Money;
import dev.rentbench.core.config.WeightedPrices;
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
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/**
 * Reads prices from JSON or JSON Lines without holding the file in memory. It first surveys the start of the file to
 * find the fields, and then streams the whole file. A row is an item of the innermost list around the price field.
 */
final class JsonLog {
    /**
     * How much of the start of the file is surveyed to find its fields. A field that first appears later is ignored.
     */
    static final int SURVEYED_CHARACTERS = 1 << 22;
    /**
     * A filter or weight field may come after the list of rows that it applies to, and those rows must stay in memory
     * until the field has been read. This limits how many such rows are held.
     */
    private static final int MAX_PENDING_ROWS = 500_000;

    /** A syntax error within this many characters of the survey's end may just be a token that was cut in two. */
    private static final int LONGEST_TOKEN = 2000;

    private static final int TOKENS_TO_DETECT = 8;
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(JsonTree.LIMITS)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    /** The placeholder in a cell whose value the parser has not reached yet. */
    private static final String UNREAD = "\0unread";

    private record Row(List<String> cells, RowLocation location) {}

    private final Path file;
    private final JsonField root = new JsonField();
    private final JsonLayout.Slot[] slots;
    /** For each slot, the list item that holds one value of the slot. The value is reset when that item ends. */
    private final JsonField[] owners;

    private final LogCollector collector;
    private final boolean commaIsDecimal;
    private final int filterCount;
    private final Consumer<String> warnings;

    private final String[] cells;
    private final Deque<Row> pending = new ArrayDeque<>();
    private long rows;
    private long valuesSinceRow;
    private boolean inRow;
    private boolean looksForTotals;
    private long line = 1;

    /** Finds the query's fields in {@code start}, which holds the first characters of the file. */
    JsonLog(String start, LogQuery query, Path file, Money money, Consumer<String> warnings) {
        this.file = file;
        this.warnings = warnings;
        looksForTotals = !query.keepsTotals() && query.filters().isEmpty();
        survey(start);
        slots = JsonLayout.slots(root, query, file).toArray(JsonLayout.Slot[]::new);
        owners = Arrays.stream(slots).map(JsonLayout.Slot::row).toArray(JsonField[]::new);
        cells = new String[slots.length];
        Arrays.fill(cells, UNREAD);
        filterCount = query.filters().size();
        JsonField price = slots[0].field();
        // The decimal mark of a JSON number is a point. Only prices written as strings can have a decimal comma.
        Optional<Character> mark = query.decimalMark().or(() -> price.hasNumbers ? Optional.of('.') : Optional.empty());
        collector = new LogCollector(query, file, money, mark, warnings);
        JsonField holder = price.parent;
        if (price.isItem()
                && holder != null
                && holder.hasIndexKeys
                && holder.path().isEmpty()) {
            warnings.accept(file + ": read the values as prices, and not their keys; if the keys are prices and the"
                    + " values are counts, " + JsonLayout.ADVICE_ON_LAYOUT + ", and set 'weight'");
        }
        commaIsDecimal = query.decimalMark().equals(Optional.of(','));
    }

    /**
     * Returns whether the file is JSON, judging by its name and its first characters. An opening bracket is not enough,
     * because a CSV row can start with one too, as in {@code [2025-03-01 09:00],1.5}.
     */
    static boolean isJson(String start, Path file) {
        String text = start.stripLeading();
        if (!text.startsWith("[") && !text.startsWith("{")) {
            return false;
        }
        if (text.matches("(?s)(\\[\\s*)?\\{\\s*\".*") || file.toString().matches("(?is).*\\.(nd)?jsonl?(\\.gz)?")) {
            return true;
        }
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), text)) {
            for (int i = 0; i < TOKENS_TO_DETECT; i++) {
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
            // Only the start of a long file is parsed here. That text stops in the middle of the JSON, so a syntax
            // error at its very end is expected.
            if (start.length() < SURVEYED_CHARACTERS
                    || e instanceof StreamConstraintsException
                    || e.getLocation() == null
                    || e.getLocation().getCharOffset() < SURVEYED_CHARACTERS - LONGEST_TOKEN) {
                throw JsonTree.error(e, file);
            }
            TokenStreamLocation lastToken = parser.currentTokenLocation();
            if (lastToken.getCharOffset() < SURVEYED_CHARACTERS - RowLengthLimit.MAX_ROW_CHARACTERS) {
                throw new RowLocation(file, lastToken.getLineNr(), 0).error("a value is over 1 MB long");
            }
        } finally {
            parser.close();
        }
    }

    WeightedPrices read(Reader text) throws IOException {
        RowLengthLimit limit =
                new RowLengthLimit(text, () -> "a row or value from line " + line + " on is over 1 MB long");
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), limit)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                walk(parser, limit, root.items, JsonLayout.ANY_POSITION);
            }
        } catch (JacksonIOException e) {
            throw e.getCause();
        } catch (JacksonException e) {
            throw JsonTree.error(e, file);
        }
        return collector.finish(true);
    }

    /**
     * Reads the parser's current value and everything inside it, collecting any rows on the way.
     *
     * @param field the value's node in the tree of fields found at the start of the file, or null if it has none
     * @param position the value's zero-based index if it is an item of a list
     */
    private void walk(JsonParser parser, RowLengthLimit limit, @Nullable JsonField field, int position) {
        boolean isRow = field == owners[0];
        if (!inRow) {
            limit.startRow();
            if (++valuesSinceRow > LogCollector.MAX_ROWS) {
                String problem = "more than the limit of " + Numbers.brief(LogCollector.MAX_ROWS) + " values";
                throw new RowLocation(file, line, 0).error(problem + " follow without a row of prices");
            }
        }
        if (isRow) {
            inRow = true;
            line = parser.currentTokenLocation().getLineNr();
        }
        JsonToken token = parser.currentToken();
        captureValue(parser, field, position);
        if (inRow && token == JsonToken.VALUE_STRING && looksForTotals) {
            warnIfTotal(parser);
        }
        if (token == JsonToken.START_ARRAY) {
            for (int at = 0; parser.nextToken() != JsonToken.END_ARRAY; at++) {
                walk(parser, limit, field == null ? null : field.items, at);
            }
        } else if (token == JsonToken.START_OBJECT) {
            for (String key = parser.nextName(); key != null; key = parser.nextName()) {
                parser.nextToken();
                walk(parser, limit, field == null ? null : field.child(key), JsonLayout.ANY_POSITION);
            }
        }
        if (field != null && field.isItem()) {
            endItem(field, isRow);
        }
    }

    private void captureValue(JsonParser parser, @Nullable JsonField field, int position) {
        for (int i = 0; i < slots.length; i++) {
            if (slots[i].field() != field
                    || (slots[i].position() != JsonLayout.ANY_POSITION && slots[i].position() != position)) {
                continue;
            }
            JsonToken token = parser.currentToken();
            if (token.isStructStart() || !cells[i].equals(UNREAD)) {
                RowLocation location =
                        new RowLocation(file, parser.currentTokenLocation().getLineNr(), rows + 1);
                String problem = token.isStructStart()
                        ? "is a list or an object here, where other rows have one value"
                        : "is given twice";
                throw location.error(slots[i].field().path(), problem);
            }
            String text = parser.getString();
            cells[i] = commaIsDecimal && token == JsonToken.VALUE_NUMBER_FLOAT && isAmount(i)
                    ? text.replace('.', ',')
                    : text;
        }
    }

    /**
     * Warns if the current string labels its row as a total. JSON logs seldom have total rows, so the row is kept, and
     * only the first such row gets a warning.
     */
    private void warnIfTotal(JsonParser parser) {
        String text = parser.getString();
        if ((text.contains("otal") || text.contains("OTAL"))
                && TotalLabel.of(text).compareTo(TotalLabel.LIKELY) >= 0) {
            looksForTotals = false;
            warnings.accept(new RowLocation(file, line, rows + 1) + ": kept a row that may be a total, as it says "
                    + Spelling.quote(text) + "; remove it if it is, or choose rows with 'where'");
        }
    }

    private boolean isAmount(int slot) {
        return slot == 0 || slot > filterCount;
    }

    /**
     * Handles the end of an item of a JSON list, which is either a row or something that contains rows. Any column that
     * the item should have held but did not is now known to be missing. A row waits until all its cells are known,
     * because some may come later in an enclosing object, and is then passed to the collector.
     */
    private void endItem(JsonField item, boolean isRow) {
        if (isRow) {
            inRow = false;
            valuesSinceRow = 0;
            pending.add(new Row(Arrays.asList(cells.clone()), new RowLocation(file, line, ++rows)));
            if (pending.size() > MAX_PENDING_ROWS) {
                RowLocation start = pending.getFirst().location();
                throw start.error("this list has over " + Numbers.brief(MAX_PENDING_ROWS) + " rows, so a field that"
                        + " 'where' or 'weight' names must come before the list or be in each row");
            }
        }
        for (int i = 0; i < slots.length; i++) {
            if (owners[i] == item) {
                fillPending(i, cells[i].equals(UNREAD) ? "" : cells[i]);
                cells[i] = UNREAD;
            }
        }
        while (!pending.isEmpty() && !pending.getFirst().cells().contains(UNREAD)) {
            Row row = pending.removeFirst();
            collector.add(row.cells(), row.location());
        }
    }

    /**
     * Fills in one column of the rows that were read before that column's value, which came later in an enclosing
     * object. The rows that lack the value are always the most recent ones.
     */
    private void fillPending(int slot, String value) {
        for (Iterator<Row> newest = pending.descendingIterator(); newest.hasNext(); ) {
            List<String> row = newest.next().cells();
            if (!row.get(slot).equals(UNREAD)) {
                return;
            }
            row.set(slot, value);
        }
    }
}
