package dev.rentbench.experiments.results;

import dev.rentbench.core.config.Node;
import dev.rentbench.experiments.text.Json;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A learner or principal of a run, as its experiment wrote it.
 *
 * @param name empty if the experiment's text does not show it
 * @param parameters those that were given, with one value for each that was swept
 */
public record Entrant(String label, String name, Map<String, Node> parameters) {
    /** A plug-in's principal may do anything, so it counts as one that adapts. */
    private static final Set<String> NEVER_ADAPT = Set.of("menu", "mixture", "schedule", "log", "myerson");

    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,17})(\\.\\d{1,18})?([eE][-+]?\\d{1,2})?");

    public static boolean adapts(String principal) {
        return !NEVER_ADAPT.contains(principal);
    }

    public boolean adapts() {
        return adapts(name);
    }

    /** A log's prices were not set for the run's types, so Rev* and rent say nothing about them. */
    public boolean isLog() {
        return name.equals("log");
    }

    /** The parameters as a JSON object. */
    public String parametersAsJson() {
        return Json.write(plain(new Node.Mapping(parameters, "")));
    }

    private static Object plain(Node node) {
        if (node instanceof Node.Sequence list) {
            return list.items().stream().map(Entrant::plain).toList();
        }
        if (node instanceof Node.Mapping map) {
            Map<String, Object> fields = new LinkedHashMap<>();
            map.fields().forEach((key, value) -> fields.put(key, plain(value)));
            return fields;
        }
        String text = ((Node.Scalar) node).text();
        if (text.equals("true") || text.equals("false")) {
            return Boolean.valueOf(text);
        }
        return NUMBER.matcher(text).matches() ? new BigDecimal(text) : text;
    }
}
