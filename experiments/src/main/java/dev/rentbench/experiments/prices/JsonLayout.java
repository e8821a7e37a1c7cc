package dev.rentbench.experiments.prices;

import dev.rentbench.core.config.Setting;
import dev.rentbench.core.text.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Finds the fields that a query names among those at the start of a JSON log. */
final class JsonLayout {
    /** Stands for every item of a list, and for a field that is not in one. */
    static final int ANY_POSITION = -1;

    static final String AS_RECORDS = "write it as a list with an object for each row, as pandas' orient='records' does";

    /**
     * Where a wanted value is.
     *
     * @param position from 0, where each row is a list
     */
    record Slot(JsonField field, int position) {
        /** The item that has one such value. */
        JsonField row() {
            return position == ANY_POSITION ? field.row() : Objects.requireNonNull(field.parent);
        }
    }

    private final List<JsonField> fields;
    private final Path file;

    private JsonLayout(JsonField root, Path file) {
        fields = root.andBelow().filter(field -> field.scalars > 0).toList();
        this.file = file;
    }

    /** The price's slot, and then those of {@link LogQuery#otherColumns}. */
    static List<Slot> slots(JsonField root, LogQuery query, Path file) {
        JsonLayout layout = new JsonLayout(root, file);
        if (layout.fields.isEmpty()) {
            throw query.file().error(file + " has no prices");
        }
        Slot price = query.column().map(layout::price).orElseGet(() -> layout.only(query.entry()));
        price.field()
                .andAbove()
                .flatMap(field -> field.strayItem().stream())
                .findFirst()
                .ifPresent(key -> {
                    throw query.file()
                            .error(file + " keeps its rows under keys that are not all numbers or dates, such as "
                                    + Spelling.quote(key) + "; " + AS_RECORDS);
                });
        return Stream.concat(
                        Stream.of(price), query.otherColumns().stream().map(column -> layout.beside(price, column)))
                .toList();
    }

    private Slot only(Setting entry) {
        if (fields.size() > 1
                || (isInListOfLists(fields.get(0))
                        && fields.get(0).values > Objects.requireNonNull(fields.get(0).parent).values)) {
            throw entry.error("set 'column' to the prices' field of " + file + ". " + choices());
        }
        return new Slot(fields.get(0), ANY_POSITION);
    }

    private Slot price(LogQuery.Column column) {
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
            throw column.namedBy().error(file + " is JSON, so name the prices' field. " + choices());
        }
        List<JsonField> named = named(column);
        // A field that stands once, such as a summary's, is no log beside one that recurs.
        List<JsonField> recurring =
                named.stream().filter(field -> field.row().values > 1).toList();
        List<JsonField> candidates = recurring.isEmpty() ? named : recurring;
        // Within one row the shallowest field is meant. Between lists, only a whole path can tell.
        boolean inOneRow = candidates.stream().map(JsonField::row).distinct().count() == 1;
        Slot slot = new Slot(
                nearest(
                        candidates,
                        column,
                        field -> inOneRow
                                ? field.andAbove().count()
                                : field.path().equalsIgnoreCase(column.name()) ? 0 : 1),
                ANY_POSITION);
        if (isInListOfLists(slot.field()) && slot.field().values > Objects.requireNonNull(slot.field().parent).values) {
            throw column.namedBy()
                    .error("in " + file + ", each row of "
                            + Spelling.quote(slot.field().path())
                            + " is a list, so give the price's place in it, from 1");
        }
        return slot;
    }

    private Slot beside(Slot price, LogQuery.Column column) {
        if (price.position() != ANY_POSITION && column.index().orElse(-1) >= 0) {
            return new Slot(price.field(), column.index().getAsInt());
        }
        List<JsonField> around = price.row().andAbove().toList();
        List<JsonField> usable = named(column).stream()
                .filter(field -> around.contains(field.row()))
                .toList();
        if (usable.isEmpty()) {
            throw column.namedBy()
                    .error("in " + file + ", " + Spelling.quote(column.name())
                            + " is in another list than the prices, so a price has no single value of it; "
                            + AS_RECORDS);
        }
        return new Slot(
                nearest(
                        usable,
                        column,
                        field -> (long) around.indexOf(field.row()) * JsonLog.DEEPEST
                                + field.andAbove().count()),
                ANY_POSITION);
    }

    /** Those whose path ends in the name. */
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
        throw column.namedBy()
                .error(
                        names.isEmpty()
                                ? file + " has no field " + Spelling.quote(column.name()) + ". " + choices()
                                : "at the start of " + file + ", "
                                        + Spelling.unknown(
                                                "field",
                                                column.name(),
                                                Set.copyOf(names).size() == names.size() ? names : paths(fields))
                                        + (fields.stream().anyMatch(JsonLayout::isInListOfLists)
                                                ? " (where rows are lists, give the place in each, from 1)"
                                                : ""));
    }

    private JsonField nearest(List<JsonField> candidates, LogQuery.Column column, ToLongFunction<JsonField> distance) {
        long least = candidates.stream().mapToLong(distance).min().orElseThrow();
        List<JsonField> nearest = candidates.stream()
                .filter(field -> distance.applyAsLong(field) == least)
                .toList();
        if (nearest.size() > 1) {
            throw column.namedBy()
                    .error(file + " has " + nearest.size() + " fields named " + Spelling.quote(column.name())
                            + "; choose from: " + Spelling.listed(paths(nearest))
                            + (nearest.stream().allMatch(field -> field.values == 1)
                                    ? "; or if each is one row, " + AS_RECORDS
                                    : ""));
        }
        return nearest.get(0);
    }

    private static boolean isInListOfLists(JsonField field) {
        JsonField list = field.parent;
        boolean isWholeFile = list != null && list.parent != null && list.parent.parent == null && list.values == 1;
        return field.isItem() && list != null && list.parent != null && list.isItem() && !isWholeFile;
    }

    private String choices() {
        return paths(fields).isEmpty()
                ? "Its values have no names; give a place in each row, from 1"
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
