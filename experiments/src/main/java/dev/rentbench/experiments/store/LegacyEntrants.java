package dev.rentbench.experiments.store;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Setting;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.results.Entrant;
import dev.rentbench.experiments.results.Entrants;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Recovers the names and parameters of a run's learners and sellers from a store of format 1 or 2. Those formats kept
 * only their labels and the experiment's YAML, so each label has to be matched with the YAML entry that produced it.
 */
final class LegacyEntrants {
    /**
     * The sellers that did not react to the buyer in the releases that wrote store formats 1 and 2. The list is
     * complete, because a plug-in could not yet declare that its seller does not react.
     */
    private static final Set<String> NON_ADAPTIVE = Set.of("menu", "mixture", "schedule", "log", "myerson");

    private LegacyEntrants() {}

    static Entrants recover(String experiment, List<Cell> cells) {
        try {
            Map<String, Node> keys = Yaml.read(experiment, "") instanceof Node.Mapping map ? map.fields() : Map.of();
            return new Entrants(
                    recover(keys.get("learners"), cells.stream().map(Cell::learner)),
                    recover(keys.get("principals"), cells.stream().map(Cell::principal)));
        } catch (BadInputException unreadable) {
            // The stored experiment cannot be parsed. Reports can still show the results under their labels, without
            // the names and parameters of the learners and sellers.
            return Entrants.empty();
        }
    }

    private static Map<String, Entrant> recover(@Nullable Node list, Stream<String> labels) {
        Stream<Node> entries = list instanceof Node.Sequence many ? many.items().stream() : Stream.ofNullable(list);
        // A plain label such as "exp3" also matches an entry that lists several values to try for a parameter, although
        // that entry did not produce it. The first match wins, so entries with fewer lists go first.
        Map<String, List<Map<String, Node>>> byBaseLabel = entries.map(LegacyEntrants::fields)
                .sorted(Comparator.comparingLong(LegacyEntrants::listCount))
                .collect(Collectors.groupingBy(entry -> brief(entry.getOrDefault("label", entry.get("name")))));
        Map<String, Entrant> entrants = new LinkedHashMap<>();
        // A label is its entry's base label followed by " key=value" for each parameter with several values to try, as
        // in "exp3 eta=0.1". Both parts may contain spaces, so every split is tried, from the longest base label down.
        for (String label : labels.distinct().toList()) {
            for (int end = label.length(); end > 0; end = label.lastIndexOf(' ', end - 1)) {
                for (Map<String, Node> entry : byBaseLabel.getOrDefault(label.substring(0, end), List.of())) {
                    match(entry, label, label.substring(end)).ifPresent(found -> entrants.putIfAbsent(label, found));
                }
            }
        }
        return entrants;
    }

    /**
     * Returns the learner or seller with this label, if the experiment's entry can have produced it. An entry may list
     * several values to try for a parameter. The label's suffix, such as " eta=0.1", must consist wholly of choices
     * from such lists, and the result has the chosen values.
     */
    private static Optional<Entrant> match(Map<String, Node> entry, String label, String suffix) {
        Map<String, Node> parameters = new LinkedHashMap<>(entry);
        String name = brief(parameters.remove("name"));
        parameters.remove("label");
        int matched = 0;
        for (Map.Entry<String, Node> parameter : parameters.entrySet()) {
            String key = " " + parameter.getKey() + "=";
            if (parameter.getValue() instanceof Node.Sequence list && suffix.contains(key)) {
                Optional<Node> chosen = list.items().stream()
                        .filter(item -> (suffix + " ").contains(key + brief(item) + " "))
                        .max(Comparator.comparingInt(item -> brief(item).length()));
                chosen.ifPresent(parameter::setValue);
                matched += chosen.map(item -> (key + brief(item)).length()).orElse(0);
            }
        }
        Entrant entrant = new Entrant(label, name, parameters, !NON_ADAPTIVE.contains(name));
        return matched == suffix.length() ? Optional.of(entrant) : Optional.empty();
    }

    private static Map<String, Node> fields(Node entry) {
        return entry instanceof Node.Mapping map ? map.fields() : Map.of("name", entry);
    }

    private static long listCount(Map<String, Node> entry) {
        return entry.values().stream().filter(Node.Sequence.class::isInstance).count();
    }

    /** Returns a parameter's value as it is written in a label such as "exp3 eta=0.1", or the empty string for null. */
    private static String brief(@Nullable Node node) {
        return node == null ? "" : new Setting(node, Context.of(2)).brief();
    }
}
