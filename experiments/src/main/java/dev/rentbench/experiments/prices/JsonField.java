package dev.rentbench.experiments.prices;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** A place in a JSON log, such as {@code bids[].price}, with what its first part has there. */
final class JsonField {
    private static final int MOST_CHILDREN = 1000;

    final @Nullable JsonField parent;
    /** Empty for the items of a list. */
    private final String name;

    private final Map<String, JsonField> children = new LinkedHashMap<>();
    private @Nullable JsonField items;

    long values;
    long scalars;
    boolean hasNumbers;

    /** Whether this is an object whose keys were taken for the positions of a list. */
    boolean isKeyed;

    /** The whole file, which is a list of the values at its top level. */
    JsonField() {
        this(null, "");
    }

    private JsonField(@Nullable JsonField parent, String name) {
        this.parent = parent;
        this.name = name;
    }

    /** Keys such as row numbers and dates make a list of an object. */
    static boolean isPosition(String key) {
        return !key.isEmpty()
                && Character.isDigit(key.charAt(0))
                && key.chars().noneMatch(next -> Character.isLetter(next) && next != 'T' && next != 'Z');
    }

    /** Notes the value at the parser, and all that is in it. */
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
        if (isPosition(key)) {
            isKeyed = true;
            surveyItem(parser, token);
        } else if (!key.isEmpty() && (children.size() < MOST_CHILDREN || children.containsKey(key))) {
            children.computeIfAbsent(key, absent -> new JsonField(this, key)).survey(parser, token);
        } else {
            parser.skipChildren();
        }
    }

    @Nullable
    JsonField child(String key) {
        JsonField child = children.get(key);
        return child == null && isPosition(key) ? items : child;
    }

    @Nullable
    JsonField items() {
        return items;
    }

    /** A key that passed for a field's name, though its value is shaped like the numbered ones beside it. */
    Optional<String> strayItem() {
        JsonField numbered = items;
        return numbered == null || !isKeyed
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

    /** The item of a list that this is, or is part of. */
    JsonField row() {
        return isItem() || parent == null ? this : parent.row();
    }

    /** From this field out to the whole file. */
    Stream<JsonField> andAbove() {
        return parent == null ? Stream.of(this) : Stream.concat(Stream.of(this), parent.andAbove());
    }

    Stream<JsonField> andBelow() {
        return Stream.concat(
                Stream.of(this),
                Stream.concat(children.values().stream(), Stream.ofNullable(items))
                        .flatMap(JsonField::andBelow));
    }

    /** The names on the way here, with points between them. */
    String path() {
        String above = parent == null ? "" : parent.path();
        return above.isEmpty() || isItem() ? above + name : above + "." + name;
    }
}
