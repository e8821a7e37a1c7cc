package dev.rentbench.core.config;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The learners, or the principals, that users can name.
 *
 * @param kind "learner" or "principal"
 */
public record Catalog<F>(String kind, List<Definition<F>> definitions) {
    private static final Parameter NAME = Parameter.required("name", "which one");
    private static final Parameter LABEL = Parameter.derived("label", "the name", "what results call it");
    private static final int LONGEST_LABEL = 200;

    /**
     * A configured learner or principal.
     *
     * @param identity its name and values in canonical form; the label, key order and currency make no difference
     */
    public record Entry<F>(String name, String label, String identity, F factory) {}

    public Catalog {
        definitions = List.copyOf(definitions);
    }

    public List<String> names() {
        return definitions.stream().map(Definition::name).toList();
    }

    /** Reads an entry given as a name or as nested maps and lists. */
    public Entry<F> configure(Object entry, Context context) {
        return configure(new Setting(Node.of(entry, kind), context));
    }

    /** Reads a user's entry: a name, or a map of {@code name}, {@code label} and parameters. */
    public Entry<F> configure(Setting written) {
        Setting entry = written.asMapWith(NAME);
        String name = entry.get(NAME, definitionKeys()).oneOf(kind, names());
        Definition<F> definition = definitions.get(names().indexOf(name));
        entry.allowOnly(Stream.concat(Stream.of(NAME, LABEL), definition.parameters().stream())
                .toList());
        String label = entry.find(LABEL).map(Catalog::label).orElse(name);
        SortedMap<String, String> values = new TreeMap<>();
        F factory = definition.configure().apply(entry.recordingIn(values));
        return new Entry<>(name, label, name + values, factory);
    }

    private List<Parameter> definitionKeys() {
        return Stream.concat(Stream.of(NAME, LABEL), definitions.stream().flatMap(d -> d.parameters().stream()))
                .distinct()
                .toList();
    }

    private static String label(Setting setting) {
        String label = setting.text();
        if (label.isBlank() || label.length() > LONGEST_LABEL || label.chars().anyMatch(Character::isISOControl)) {
            throw setting.error("a label is one line of 1 to " + LONGEST_LABEL + " characters");
        }
        return label;
    }
}
