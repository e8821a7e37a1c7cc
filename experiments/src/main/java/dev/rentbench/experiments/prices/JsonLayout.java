package dev.rentbench.experiments.prices;

import dev.rentbench.core.config.Setting;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.text.JsonTree;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Finds the price, filter and weight columns of a query among the fields seen at the start of a JSON log. */
final class JsonLayout {
    /** The position of a slot that matches on its field alone, wherever the value stands in a list. */
    static final int ANY_POSITION = -1;

    static final String ADVICE_ON_LAYOUT =
            "write it as a list with an object for each row, as pandas' orient='records' does";

    /**
     * Says where in the JSON one column's values are.
     *
     * @param position the value's zero-based index if each row is itself a list, and otherwise {@link #ANY_POSITION}
     */
    record Slot(JsonField field, int position) {
        /** Returns the list item that holds exactly one value of this column. */
        JsonField row() {
            return position == ANY_POSITION ? field.row() : Objects.requireNonNull(field.parent);
        }
    }

    private final List<JsonField> fields;
    private final Path file;

    private JsonLayout(JsonField root, Path file) {
        fields = root.withDescendants().filter(field -> field.scalars > 0).toList();
        this.file = file;
    }

    /** Returns where in the JSON the prices are, followed by where each of {@link LogQuery#otherColumns} is. */
    static List<Slot> slots(JsonField root, LogQuery query, Path file) {
        JsonLayout layout = new JsonLayout(root, file);
        if (layout.fields.isEmpty()) {
            throw query.file().error(file + " has no prices");
        }
        Slot price = query.column().map(layout::priceSlot).orElseGet(() -> layout.onlyField(query.entry()));
        for (JsonField field : price.field().withAncestors().toList()) {
            if (field.irregularKey().isPresent()) {
                throw query.file()
                        .error(file + " keeps its rows under keys that are not all numbers or dates, such as "
                                + Spelling.quote(field.irregularKey().get()) + "; " + ADVICE_ON_LAYOUT);
            }
        }
        Stream<Slot> others = query.otherColumns().stream().map(column -> layout.otherSlot(price, column));
        return Stream.concat(Stream.of(price), others).toList();
    }

    private Slot onlyField(Setting entry) {
        if (fields.size() > 1 || needsPosition(fields.get(0))) {
            throw entry.error("set 'column' to the prices' field of " + file + ". " + choices());
        }
        return new Slot(fields.get(0), ANY_POSITION);
    }

    private Slot priceSlot(LogQuery.Column column) {
        OptionalInt index = column.index();
        if (index.isPresent()) {
            List<JsonField> lists =
                    fields.stream().filter(JsonLayout::isInListOfLists).toList();
            if (lists.size() == 1 && index.getAsInt() >= 0) {
                return new Slot(lists.get(0), index.getAsInt());
            }
            if (index.getAsInt() == 0 && fields.size() == 1) {
                return new Slot(fields.get(0), ANY_POSITION);
            }
            throw column.error(file + " is JSON, so name the prices' field. " + choices());
        }
        List<JsonField> named = named(column);
        // A field that occurs only once, as in a summary, is ignored if a field of the same name occurs in many rows.
        List<JsonField> recurring =
                named.stream().filter(field -> field.row().values > 1).toList();
        List<JsonField> candidates = recurring.isEmpty() ? named : recurring;
        // Several fields may have the requested name. If they belong to the same row, the least nested one is meant. If
        // they belong to different lists, the user must give the whole path.
        boolean inOneRow = candidates.stream().map(JsonField::row).distinct().count() == 1;
        ToLongFunction<JsonField> distance = inOneRow
                ? field -> field.withAncestors().count()
                : field -> field.path().equalsIgnoreCase(column.name()) ? 0 : 1;
        JsonField price = nearest(candidates, column, distance);
        if (needsPosition(price)) {
            throw column.error("in " + file + ", each row of " + Spelling.quote(price.path())
                    + " is a list, so give the price's place in that list as a number, counting from 1");
        }
        return new Slot(price, ANY_POSITION);
    }

    /**
     * Finds a column by which the user filters or weights the prices. It must be in the price's own row or in an object
     * around that row.
     */
    private Slot otherSlot(Slot price, LogQuery.Column column) {
        if (price.position() != ANY_POSITION && column.index().orElse(-1) >= 0) {
            return new Slot(price.field(), column.index().getAsInt());
        }
        List<JsonField> enclosing = price.row().withAncestors().toList();
        List<JsonField> usable = named(column).stream()
                .filter(field -> enclosing.contains(field.row()))
                .toList();
        if (usable.isEmpty()) {
            throw column.error("in " + file + ", " + Spelling.quote(column.name())
                    + " is in another list than the prices, so a price has no single value of it; "
                    + ADVICE_ON_LAYOUT);
        }
        // The field in the innermost enclosing row wins, and within that row the least nested field.
        ToLongFunction<JsonField> distance = field -> (long) enclosing.indexOf(field.row()) * JsonTree.MAX_DEPTH
                + field.withAncestors().count();
        return new Slot(nearest(usable, column, distance), ANY_POSITION);
    }

    /**
     * Returns the fields whose path ends with the column's name, ignoring case only if no field matches exactly. Throws
     * if there is no such field.
     */
    private List<JsonField> named(LogQuery.Column column) {
        for (UnaryOperator<String> fold :
                List.<UnaryOperator<String>>of(text -> text, text -> text.toLowerCase(Locale.ROOT))) {
            List<JsonField> found = fields.stream()
                    .filter(field -> fold.apply("." + field.path()).endsWith(fold.apply("." + column.name())))
                    .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        List<String> names = paths(fields).stream()
                .map(path -> path.substring(path.lastIndexOf('.') + 1))
                .toList();
        if (names.isEmpty()) {
            throw column.error(file + " has no field " + Spelling.quote(column.name()) + ". " + choices());
        }
        List<String> choices = Set.copyOf(names).size() == names.size() ? names : paths(fields);
        String hint = fields.stream().anyMatch(JsonLayout::isInListOfLists)
                ? " (if each row is a list, give the place in that list as a number, counting from 1)"
                : "";
        throw column.error("at the start of " + file + ", " + Spelling.unknown("field", column.name(), choices) + hint);
    }

    private JsonField nearest(List<JsonField> candidates, LogQuery.Column column, ToLongFunction<JsonField> distance) {
        long least = candidates.stream().mapToLong(distance).min().orElseThrow();
        List<JsonField> nearest = candidates.stream()
                .filter(field -> distance.applyAsLong(field) == least)
                .toList();
        if (nearest.size() > 1) {
            throw column.error(file + " has " + nearest.size() + " fields named " + Spelling.quote(column.name())
                    + "; choose from: " + Spelling.listed(paths(nearest))
                    + (nearest.stream().allMatch(field -> field.values == 1)
                            ? "; or if each is one row, " + ADVICE_ON_LAYOUT
                            : ""));
        }
        return nearest.get(0);
    }

    /**
     * Returns whether the field covers several columns, so that the user must pick one by its position. That is so when
     * each row is itself a list of several values, as in {@code [[1, 0.5], [2, 0.7]]}.
     */
    private static boolean needsPosition(JsonField field) {
        return isInListOfLists(field) && field.values > Objects.requireNonNull(field.parent).values;
    }

    private static boolean isInListOfLists(JsonField field) {
        JsonField list = field.parent;
        boolean isWholeFile = list != null && list.parent != null && list.parent.parent == null && list.values == 1;
        return field.isItem() && list != null && list.parent != null && list.isItem() && !isWholeFile;
    }

    private String choices() {
        return paths(fields).isEmpty()
                ? "Its values have no names, so give a place in each row as a number, counting from 1"
                : "Its fields are: " + Spelling.listed(paths(fields));
    }

    private static List<String> paths(List<JsonField> fields) {
        return fields.stream()
                .map(JsonField::path)
                .filter(path -> !path.isEmpty())
                .distinct()
                .toList();
    }
}
