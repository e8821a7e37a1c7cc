package dev.rentbench.experiments.input;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.files.TextFile;
import dev.rentbench.experiments.text.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Parses YAML or JSON into {@link Node}s, and writes nodes as YAML. Each node records its file and line for error
 * messages. Scalars are kept as text, so that the setting which reads a scalar decides its type.
 */
public final class Yaml {
    private static final int MAX_MEGABYTES = 8;
    private static final int MAX_DEPTH = 24;

    /**
     * The most values that a document may have once its aliases are expanded. Without this limit, a small file of
     * nested aliases could expand enough to exhaust memory.
     */
    private static final int MAX_VALUES = 1_000_000;

    private static final String MERGE_KEY = "<<";
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("-?[\\w./][\\w./^+-]*");

    /** A node that aliases can refer to, with the number of values in it and the levels of nesting below it. */
    private record Anchored(Node node, int values, int height) {}

    private final Iterator<Event> events;
    private final Function<Optional<Mark>, String> placeOf;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int values;
    private int deepest;

    private Yaml(String text, Function<Optional<Mark>, String> placeOf) {
        // YAML forbids indenting with tabs, but JSON allows it. Replacing the tabs is safe because a JSON string cannot
        // contain a literal tab.
        String spaced = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(1 << 16)
                .build();
        this.events = new Parse(settings).parseString(spaced).iterator();
        this.placeOf = placeOf;
    }

    public static Node readFile(Path file, Consumer<String> warnings) {
        return read(TextFile.read(file, MAX_MEGABYTES, warnings), file.toString());
    }

    public static Node read(String text, String name) {
        return parse(
                text, mark -> name + mark.map(at -> ":" + (at.getLine() + 1)).orElse(""));
    }

    /** Parses the value of a command-line flag. Several values separated by commas become a list. */
    public static Node readFlag(String flag, String text) {
        Node node = parse("[" + text + "\n]", mark -> flag);
        return node instanceof Node.Sequence list && list.items().size() == 1
                ? list.items().get(0)
                : node;
    }

    /** Writes the node as YAML on a single line. */
    public static String inline(Node node) {
        if (node instanceof Node.Sequence list) {
            return list.items().stream().map(Yaml::inline).collect(Collectors.joining(", ", "[", "]"));
        }
        if (node instanceof Node.Mapping map) {
            return map.fields().entrySet().stream()
                    .map(field -> quoted(field.getKey()) + ": " + inline(field.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return quoted(((Node.Scalar) node).text());
    }

    private static String quoted(String text) {
        return NEEDS_NO_QUOTES.matcher(text).matches() ? text : Json.write(text);
    }

    /** Writes the map as YAML with one key on each line. A list that contains maps gets one line for each item. */
    public static String block(Node.Mapping map) {
        StringBuilder text = new StringBuilder();
        map.fields().forEach((key, value) -> {
            text.append(key).append(':');
            if (value instanceof Node.Sequence list && list.items().stream().anyMatch(Node.Mapping.class::isInstance)) {
                list.items().forEach(item -> text.append("\n  - ").append(inline(item)));
            } else {
                text.append(' ').append(inline(value));
            }
            text.append('\n');
        });
        return text.toString();
    }

    private static Node parse(String text, Function<Optional<Mark>, String> placeOf) {
        try {
            return new Yaml(text, placeOf).document();
        } catch (MarkedYamlEngineException e) {
            String context = e.getContextMark()
                    .map(at -> ", " + e.getContext() + " on line " + (at.getLine() + 1))
                    .orElse("");
            throw new BadInputException(
                    placeOf.apply(e.getProblemMark()) + ": not valid YAML: " + e.getProblem() + context);
        } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw e instanceof BadInputException bad
                    ? bad
                    : new BadInputException(placeOf.apply(Optional.empty()) + ": not valid YAML: " + e.getMessage());
        }
    }

    private Node document() {
        events.next();
        if (events.next().getEventId() == Event.ID.StreamEnd) {
            throw new BadInputException(placeOf.apply(Optional.empty()) + ": the file is empty");
        }
        Node root = node(events.next(), 0);
        events.next();
        Event after = events.next();
        if (after.getEventId() != Event.ID.StreamEnd) {
            throw error(after, "a second document starts here; a file holds one experiment");
        }
        return root;
    }

    private Node node(Event event, int depth) {
        if (event instanceof AliasEvent alias) {
            String anchor = alias.getAlias().getValue();
            Anchored anchored = anchors.get(anchor);
            if (anchored == null) {
                throw error(event, "the alias " + Spelling.quote(anchor) + " has no anchor before it");
            }
            count(event, anchored.values(), depth + anchored.height());
            return anchored.node();
        }
        int valuesBefore = values;
        int deepestBefore = deepest;
        deepest = 0;
        count(event, 1, depth);
        String place = placeOf.apply(event.getStartMark());
        Node node = event instanceof ScalarEvent scalar
                ? new Node.Scalar(scalar.getValue(), place)
                : event.getEventId() == Event.ID.SequenceStart ? sequence(place, depth) : mapping(place, depth);
        Anchored anchored = new Anchored(node, values - valuesBefore, deepest - depth);
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
        deepest = Math.max(deepest, deepestBefore);
        return node;
    }

    private Node sequence(String place, int depth) {
        List<Node> items = new ArrayList<>();
        for (Event next = events.next(); next.getEventId() != Event.ID.SequenceEnd; next = events.next()) {
            items.add(node(next, depth + 1));
        }
        return new Node.Sequence(items, place);
    }

    private Node mapping(String place, int depth) {
        Map<String, Node> fields = new LinkedHashMap<>();
        Map<String, Node> merged = new LinkedHashMap<>();
        for (Event next = events.next(); next.getEventId() != Event.ID.MappingEnd; next = events.next()) {
            if (!(node(next, depth + 1) instanceof Node.Scalar key)) {
                throw error(next, "a key must be a word");
            }
            if (next instanceof ScalarEvent word && word.isPlain() && key.text().equals(MERGE_KEY)) {
                merge(node(events.next(), depth + 1), merged, next);
            } else if (fields.put(key.text(), placedAt(key.place(), node(events.next(), depth + 1))) != null) {
                throw error(next, "the key " + Spelling.quote(key.text()) + " is given twice");
            }
        }
        merged.putAll(fields);
        return new Node.Mapping(merged, place);
    }

    /** Applies a YAML merge key, whose value is a map or a list of maps. If several maps have a key, the first wins. */
    private void merge(Node given, Map<String, Node> into, Event key) {
        for (Node source : given instanceof Node.Sequence list ? list.items() : List.of(given)) {
            if (!(source instanceof Node.Mapping map)) {
                throw error(key, "'" + MERGE_KEY + "' merges a map, or a list of maps");
            }
            map.fields().forEach(into::putIfAbsent);
        }
    }

    /**
     * Gives a list or map the file and line of its key. The value may start on the line after the key, but an error
     * about the value should point to the key's line.
     */
    private static Node placedAt(String place, Node node) {
        if (node instanceof Node.Sequence list) {
            return new Node.Sequence(list.items(), place);
        }
        return node instanceof Node.Mapping map ? new Node.Mapping(map.fields(), place) : node;
    }

    private void count(Event event, int more, int depth) {
        values += more;
        deepest = Math.max(deepest, depth);
        if (depth > MAX_DEPTH) {
            throw error(event, "nested deeper than the limit of " + MAX_DEPTH + " levels");
        }
        if (values > MAX_VALUES) {
            throw error(event, "more than the limit of " + Numbers.brief(MAX_VALUES) + " values");
        }
    }

    private BadInputException error(Event event, String problem) {
        return new BadInputException(placeOf.apply(event.getStartMark()) + ": " + problem);
    }
}
