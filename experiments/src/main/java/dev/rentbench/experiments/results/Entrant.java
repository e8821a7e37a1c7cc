package dev.rentbench.experiments.results;

import dev.rentbench.core.config.Node;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.experiments.text.Json;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * A learner (a bidding algorithm) or principal (a seller) that takes part in a run.
 *
 * @param name its name in the catalogue, or an empty string if the run does not record one
 * @param parameters the parameters that the user gave. Where the user listed several values to try, only this entrant's
 *     value is here.
 * @param adapts false for a principal that declares that its offers do not depend on the learner, and true for every
 *     other principal and for learners
 */
public record Entrant(String label, String name, Map<String, Node> parameters, boolean adapts) {
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,17})(\\.\\d{1,18})?([eE][-+]?\\d{1,2})?");

    /** The ending of a label names at most this many learners and this many horizons, and counts the rest. */
    private static final int MOST_NAMED = 3;

    /**
     * Returns the words that end the default label of a principal that plays only these learners and horizons, such as
     * " for ucb at 1e6". An empty list sets no limit, and adds no words.
     */
    public static String labelEnding(List<String> learners, List<Long> horizons) {
        List<String> lengths = horizons.stream().map(Numbers::brief).toList();
        return (learners.isEmpty() ? "" : " for " + Figures.list(learners, MOST_NAMED))
                + (lengths.isEmpty() ? "" : " at " + Figures.list(lengths, MOST_NAMED));
    }

    /**
     * Returns whether this is the seller that takes its prices from a log of past auctions. Those prices were not set
     * for the run's buyers, so reports do not compare the results with what either side would get at the price that
     * earns most from those buyers.
     */
    public boolean isLog() {
        return name.equals("log");
    }

    /** Returns the parameters as a JSON object. Text that looks like a number or a boolean is written as one. */
    public String parametersAsJson() {
        return parametersAsJson(text -> switch (text) {
            case "true", "false" -> Boolean.valueOf(text);
            default -> NUMBER.matcher(text).matches() ? new BigDecimal(text) : text;
        });
    }

    /** Returns the parameters as a JSON object, after converting the text of each single value with the function. */
    public String parametersAsJson(Function<String, Object> convert) {
        return Json.write(toJava(new Node.Mapping(parameters, ""), convert));
    }

    private static Object toJava(Node node, Function<String, Object> convert) {
        if (node instanceof Node.Sequence list) {
            return list.items().stream().map(item -> toJava(item, convert)).toList();
        }
        if (node instanceof Node.Mapping map) {
            Map<String, Object> fields = new LinkedHashMap<>();
            map.fields().forEach((key, value) -> fields.put(key, toJava(value, convert)));
            return fields;
        }
        return convert.apply(((Node.Scalar) node).text());
    }
}
