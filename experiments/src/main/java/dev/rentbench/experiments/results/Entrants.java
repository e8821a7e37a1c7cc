package dev.rentbench.experiments.results;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Setting;
import dev.rentbench.experiments.input.Yaml;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the entry behind each label in a run's experiment, whose text every format of the store has. */
public final class Entrants {
    private final Map<String, List<Map<String, Node>>> byLabel = new HashMap<>();
    private final Map<String, Entrant> found = new HashMap<>();

    /** Takes the key of the experiment that lists them. */
    Entrants(Map<String, Node> experiment, String key) {
        Node written = experiment.get(key);
        List<Node> entries = written instanceof Node.Sequence list
                ? list.items()
                : Stream.ofNullable(written).toList();
        for (Node entry : entries) {
            Map<String, Node> fields = entry instanceof Node.Mapping map ? map.fields() : Map.of("name", entry);
            byLabel.computeIfAbsent(text(fields.getOrDefault("label", fields.get("name"))), label -> new ArrayList<>())
                    .add(fields);
        }
    }

    static Map<String, Node> keysOf(RunDescription run) {
        try {
            return Yaml.read(run.origin().experiment(), "") instanceof Node.Mapping map ? map.fields() : Map.of();
        } catch (BadInputException unreadable) {
            return Map.of();
        }
    }

    public Entrant get(String label) {
        return found.computeIfAbsent(label, this::find);
    }

    /** A swept entry's labels are its own, followed by " key=value" for each list. */
    private Entrant find(String label) {
        for (int end = label.length(); end > 0; end = label.lastIndexOf(' ', end - 1)) {
            String swept = label.substring(end);
            Optional<Entrant> best = byLabel.getOrDefault(label.substring(0, end), List.of()).stream()
                    .flatMap(fields -> variant(label, fields, swept).stream())
                    .min(Comparator.comparingLong(entrant -> entrant.parameters().values().stream()
                            .filter(Node.Sequence.class::isInstance)
                            .count()));
            if (best.isPresent()) {
                return best.get();
            }
        }
        return new Entrant(label, "", Map.of());
    }

    private static Optional<Entrant> variant(String label, Map<String, Node> fields, String swept) {
        Map<String, Node> parameters = new LinkedHashMap<>(fields);
        parameters.keySet().removeAll(Set.of("name", "label"));
        int explained = 0;
        for (Map.Entry<String, Node> parameter : parameters.entrySet()) {
            String key = " " + parameter.getKey() + "=";
            if (parameter.getValue() instanceof Node.Sequence list && swept.contains(key)) {
                Optional<Node> chosen = list.items().stream()
                        .filter(item -> (swept + " ").contains(key + text(item) + " "))
                        .max(Comparator.comparingInt(item -> text(item).length()));
                chosen.ifPresent(parameter::setValue);
                explained +=
                        chosen.map(item -> key.length() + text(item).length()).orElse(0);
            }
        }
        return explained == swept.length()
                ? Optional.of(new Entrant(label, text(fields.get("name")), parameters))
                : Optional.empty();
    }

    /** As it stands in a label. */
    private static String text(@Nullable Node node) {
        if (node instanceof Node.Scalar scalar) {
            return scalar.text();
        }
        return node == null ? "" : new Setting(node, Context.of(2)).brief();
    }
}
