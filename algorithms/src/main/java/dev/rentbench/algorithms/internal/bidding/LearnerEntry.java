package dev.rentbench.algorithms.internal.bidding;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A learner's name and parameters, in the form that a catalogue reads and a saved bidder stores.
 *
 * @param fields the name and the parameters; each value is text, or a list or map of such values. Keys are sorted, so
 *     that equal entries are saved as equal bytes
 */
public record LearnerEntry(Map<String, Object> fields) {
    private static final String NAME = "name";

    /** The deepest nesting of lists and maps that is accepted. It stops endless nesting from overflowing the stack. */
    private static final int MAX_DEPTH = 32;

    // In a saved state, each value starts with one of these tags, which says what kind of value follows.
    private static final int TEXT = 0;
    private static final int LIST = 1;
    private static final int MAP = 2;

    /** Creates an entry with a deep copy of the parameters, so later changes to the caller's map do not affect it. */
    public static LearnerEntry of(String name, Map<String, ?> parameters) {
        if (parameters.containsKey(NAME)) {
            throw new BadInputException("learner: '" + NAME + "' is not a parameter");
        }
        Map<String, Object> fields = copyOfMap(parameters, 0);
        fields.put(NAME, name);
        return new LearnerEntry(fields);
    }

    static LearnerEntry read(StateReader in) {
        return new LearnerEntry(readMap(in, 0));
    }

    void write(StateWriter out) {
        writeMap(out, fields);
    }

    private static Map<String, Object> copyOfMap(Map<?, ?> map, int depth) {
        Map<String, Object> copy = new TreeMap<>();
        map.forEach((key, value) -> copy.put(String.valueOf(key), copyOf(value, depth + 1)));
        return copy;
    }

    private static Object copyOf(@Nullable Object value, int depth) {
        if (depth > MAX_DEPTH) {
            throw new BadInputException("learner: parameters are nested more than " + MAX_DEPTH + " deep");
        }
        if (value instanceof Map<?, ?> map) {
            return copyOfMap(map, depth);
        }
        if (value instanceof List<?> list) {
            return list.stream().map(item -> copyOf(item, depth + 1)).toList();
        }
        // Null becomes empty text, which the catalogue then reports as a parameter that has no value.
        return value == null ? "" : value.toString();
    }

    private static void writeMap(StateWriter out, Map<?, ?> map) {
        out.writeInt(map.size());
        map.forEach((key, value) -> {
            out.writeText(key.toString());
            writeValue(out, value);
        });
    }

    private static void writeValue(StateWriter out, Object value) {
        if (value instanceof Map<?, ?> map) {
            out.writeInt(MAP);
            writeMap(out, map);
        } else if (value instanceof List<?> list) {
            out.writeInt(LIST);
            out.writeInt(list.size());
            list.forEach(item -> writeValue(out, item));
        } else {
            out.writeInt(TEXT);
            out.writeText(value.toString());
        }
    }

    private static Map<String, Object> readMap(StateReader in, int depth) {
        Map<String, Object> map = new TreeMap<>();
        for (int left = in.readInt(0, Integer.MAX_VALUE); left > 0; left--) {
            map.put(in.readText(), readValue(in, depth + 1));
        }
        return map;
    }

    private static List<Object> readList(StateReader in, int depth) {
        List<Object> list = new ArrayList<>();
        for (int left = in.readInt(0, Integer.MAX_VALUE); left > 0; left--) {
            list.add(readValue(in, depth + 1));
        }
        return list;
    }

    private static Object readValue(StateReader in, int depth) {
        if (depth > MAX_DEPTH) {
            throw in.error("its parameters are nested more than " + MAX_DEPTH + " deep");
        }
        return switch (in.readInt(TEXT, MAP)) {
            case MAP -> readMap(in, depth);
            case LIST -> readList(in, depth);
            default -> in.readText();
        };
    }
}
