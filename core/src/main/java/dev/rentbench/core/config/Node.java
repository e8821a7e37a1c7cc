package dev.rentbench.core.config;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A value as a user wrote it. It carries the place where it was written, such as {@code sweep.yaml:7} or {@code
 * --types}, for use in error messages.
 *
 * @since release 1
 */
public sealed interface Node extends Serializable {
    String place();

    /** A single number, name or other text. The text is empty if a key was given no value. */
    record Scalar(String text, String place) implements Node {}

    /** A list of values. */
    record Sequence(List<Node> items, String place) implements Node {}

    /** Keys with values, in the order written. */
    record Mapping(Map<String, Node> fields, String place) implements Node {}

    /** Converts nested Java maps, lists, strings, numbers and booleans to nodes that all have the given place. */
    static Node of(Object value, String place) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Node> fields = new LinkedHashMap<>();
            map.forEach((key, field) -> fields.put(String.valueOf(key), of(field, place)));
            return new Mapping(fields, place);
        }
        if (value instanceof List<?> list) {
            return new Sequence(list.stream().map(item -> of(item, place)).toList(), place);
        }
        return new Scalar(value.toString(), place);
    }
}
