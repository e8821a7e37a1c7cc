package dev.rentbench.experiments.prices;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * A node in the tree of fields that a JSON log has, such as {@code bids[].price}. All the items of a list share one
 * node. Each node counts the values that were seen at its path in the surveyed start of the file.
 */
final class JsonField {
    private static final int MAX_CHILDREN = 1000;

    final @Nullable JsonField parent;
    /** The field's key in its object. It is empty for the node that stands for the items of a list. */
    private final String name;

    private final Map<String, JsonField> children = new LinkedHashMap<>();

    /** The node for this field's items, if the field was ever a list or an object with index keys. */
    @Nullable
    JsonField items;

    /** How many values the survey saw at this path, counting lists and objects as well as scalars. */
    long values;

    long scalars;
    boolean hasNumbers;

    /** Whether this field is an object with keys such as row numbers or dates, which is treated as a list. */
    boolean hasIndexKeys;

    /** Creates the root node. The root is treated as a list whose items are the file's top-level values. */
    JsonField() {
        this(null, "");
    }

    private JsonField(@Nullable JsonField parent, String name) {
        this.parent = parent;
        this.name = name;
    }

    /** Returns whether the key looks like a row number or a date. An object with such keys is treated as a list. */
    static boolean isIndexKey(String key) {
        return !key.isEmpty()
                && Character.isDigit(key.charAt(0))
                && key.chars().noneMatch(next -> Character.isLetter(next) && next != 'T' && next != 'Z');
    }

    /** Consumes the value that starts at {@code token}, and adds the value and every field inside it to the tree. */
    void survey(JsonParser parser, JsonToken token) {
        values++;
        if (token == JsonToken.START_ARRAY) {
            for (JsonToken next = parser.nextToken(); next != JsonToken.END_ARRAY; next = parser.nextToken()) {
                surveyItem(parser, next);
            }
        } else if (token == JsonToken.START_OBJECT) {
            for (String key = parser.nextName(); key != null; key = parser.nextName()) {
                surveyChild(key, parser);
            }
        } else {
            scalars++;
            hasNumbers |= token.isNumeric();
        }
    }

    void surveyItem(JsonParser parser, JsonToken token) {
        items = items == null ? new JsonField(this, "") : items;
        items.survey(parser, token);
    }

    private void surveyChild(String key, JsonParser parser) {
        JsonToken token = parser.nextToken();
        if (isIndexKey(key)) {
            hasIndexKeys = true;
            surveyItem(parser, token);
        } else if (!key.isEmpty() && (children.size() < MAX_CHILDREN || children.containsKey(key))) {
            children.computeIfAbsent(key, absent -> new JsonField(this, key)).survey(parser, token);
        } else {
            parser.skipChildren();
        }
    }

    @Nullable
    JsonField child(String key) {
        JsonField child = children.get(key);
        return child == null && isIndexKey(key) ? items : child;
    }

    /**
     * An object whose keys are row numbers or dates is read as a list of rows. If this field is such an object, this
     * finds a key of any other form whose value is nevertheless shaped like a row. That row would be left out silently,
     * so the caller reports an error.
     */
    Optional<String> irregularKey() {
        JsonField numbered = items;
        return numbered == null || !hasIndexKeys
                ? Optional.empty()
                : children.values().stream()
                        .filter(child -> (child.scalars > 0 && numbered.scalars > 0)
                                || (child.items != null && numbered.items != null)
                                || !Collections.disjoint(child.children.keySet(), numbered.children.keySet()))
                        .map(child -> child.name)
                        .findFirst();
    }

    boolean isItem() {
        return name.isEmpty();
    }

    /** Returns the nearest list item that contains this field, or this field if it is a list item itself. */
    JsonField row() {
        return isItem() || parent == null ? this : parent.row();
    }

    /** Returns this field, then its parent, and so on up to the root. */
    Stream<JsonField> withAncestors() {
        return parent == null ? Stream.of(this) : Stream.concat(Stream.of(this), parent.withAncestors());
    }

    Stream<JsonField> withDescendants() {
        return Stream.concat(
                Stream.of(this),
                Stream.concat(children.values().stream(), Stream.ofNullable(items))
                        .flatMap(JsonField::withDescendants));
    }

    /** Returns the keys from the root to this field joined with dots, such as {@code bids.price}. */
    String path() {
        String above = parent == null ? "" : parent.path();
        return above.isEmpty() || isItem() ? above + name : above + "." + name;
    }
}
