package dev.rentbench.core.config;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The learners, or the principals, that users can name. A catalogue turns what a user wrote about one of them, called
 * an entry, into a factory.
 *
 * @param kind "learner" or "principal", for use in error messages
 * @since release 1
 */
public record Catalog<F>(String kind, List<Definition<F>> definitions) {
    private static final Parameter NAME = Parameter.required("name", "which one");
    private static final Parameter LABEL = Parameter.derived("label", "the name", "what results call it");

    /**
     * The keys that say where and how to read a price log. They are left out of an entry's identity (the text from
     * which its random seeds are derived), because the prices that were read identify the log.
     */
    private static final List<Parameter> LOG_READING_KEYS = List.of(
            Context.FILE,
            Context.COLUMN,
            Context.DECIMAL,
            Context.WEIGHT,
            Context.WHERE,
            Context.NEGATIVE,
            Context.TOTALS);

    private static final int LONGEST_LABEL = 200;
    private static final int MOST_VARIANTS = 10_000;

    /**
     * A learner or principal with all of its parameters set.
     *
     * @param label what results call this learner or principal
     * @param identity the name and the parameters' values in a canonical form, from which seeds are derived. The label
     *     and the order of the keys do not affect it, and nor does the currency of a value that was read as money.
     */
    public record Entry<F>(String name, String label, String identity, F factory) {}

    /**
     * A configured learner or principal, together with details of what the user wrote for it.
     *
     * @param parameters the keys and values that the user wrote, other than {@code name} and {@code label}. If the user
     *     listed several values of a parameter to try, only this variant's value is here.
     * @param wrapped the names of the learners that are nested in the entry, at any depth
     * @since release 3
     */
    public record Variant<F>(Entry<F> entry, Map<String, Node> parameters, Set<String> wrapped) {}

    /**
     * A user's entry partway through being expanded into variants. Each list of values to try that has been handled so
     * far is replaced by one of its values.
     */
    private record Combination(String label, Setting values) {}

    public Catalog {
        definitions = List.copyOf(definitions);
    }

    public List<String> names() {
        return definitions.stream().map(Definition::name).toList();
    }

    /** Reads a single entry that is given as plain Java values: a name, or a map that may hold maps and lists. */
    public Entry<F> configure(Object entry, Context context) {
        return configure(new Setting(Node.of(entry, kind), context));
    }

    /** Reads a single entry: a name, or a map of {@code name}, {@code label} and parameters. */
    public Entry<F> configure(Setting written) {
        return read(written).entry();
    }

    /**
     * Reads a single entry as {@link #configure(Setting)} does, and also returns its parameters as written and the
     * names of any learners nested in it.
     *
     * @since release 3
     */
    public Variant<F> read(Setting written) {
        List<Variant<F>> variants = readAll(written, List.of());
        if (variants.size() > 1) {
            throw written.error("takes one value for each parameter here, not a list");
        }
        return variants.get(0);
    }

    /**
     * Reads an entry that may sweep parameters, by giving a list where one value is expected. Returns an entry for each
     * combination of values, with those values added to its label.
     *
     * @param otherKeys further keys that the entry may have, which the caller reads itself
     */
    public List<Entry<F>> variants(Setting written, List<Parameter> otherKeys) {
        return readAll(written, otherKeys).stream().map(Variant::entry).toList();
    }

    /**
     * Reads an entry in which a parameter may list several values to try, and returns a variant for each combination of
     * values. Unlike {@link #variants}, it also returns each variant's parameters as written and the names of any
     * learners nested in it.
     *
     * @since release 3
     */
    public List<Variant<F>> readAll(Setting written, List<Parameter> otherKeys) {
        Setting entry = written.asMapWith(NAME);
        if (entry.find(NAME).isEmpty()) {
            // If "name" was misspelt, an error about the unknown key helps more than one about the missing name.
            entry.allowOnly(allowedKeys(definitions, otherKeys));
        }
        String name = entry.get(NAME).oneOf(kind, names());
        Definition<F> definition = definitions.get(names().indexOf(name));
        entry.allowOnly(allowedKeys(List.of(definition), otherKeys));
        String label = entry.find(LABEL).map(Catalog::label).orElse(name);
        List<Combination> combinations = List.of(new Combination(label, entry));
        for (Parameter parameter : definition.parameters()) {
            Optional<Setting> list = entry.find(parameter).filter(Setting::isList);
            if (list.isPresent() && !parameter.isList()) {
                combinations = sweep(combinations, parameter, list.get());
            }
        }
        return combinations.stream().map(each -> build(definition, each)).toList();
    }

    private static List<Combination> sweep(List<Combination> combinations, Parameter parameter, Setting list) {
        List<Setting> values = list.items();
        if ((long) combinations.size() * values.size() > MOST_VARIANTS) {
            throw list.error("makes more than the limit of " + MOST_VARIANTS + " variants");
        }
        List<Combination> swept = new ArrayList<>();
        for (Combination each : combinations) {
            for (Setting value : values) {
                String suffix = " " + parameter.name() + "=" + (value.isMap() ? value.brief() : label(value));
                swept.add(new Combination(each.label() + suffix, each.values().with(parameter, value)));
            }
        }
        return swept;
    }

    private Variant<F> build(Definition<F> definition, Combination combination) {
        Setting entry = combination.values().asEntryOf(this);
        Identity identity = entry.identity();
        F factory = definition.configure().apply(entry);
        for (Parameter parameter : definition.parameters()) {
            // Random seeds are derived from the identity, so it must include every parameter now, even one that a
            // plug-in does not read until it makes a match.
            if (!LOG_READING_KEYS.contains(parameter) && !identity.hasRead(parameter)) {
                entry.find(parameter).ifPresent(Setting::identifyAsWritten);
            }
        }
        Map<String, Node> parameters = new LinkedHashMap<>(entry.fields());
        parameters.keySet().removeAll(Set.of(NAME.name(), LABEL.name()));
        String name = definition.name();
        return new Variant<>(
                new Entry<>(name, combination.label(), name + identity.text(), factory),
                Collections.unmodifiableMap(parameters),
                identity.wrapped());
    }

    private List<Parameter> allowedKeys(List<Definition<F>> candidates, List<Parameter> otherKeys) {
        List<Parameter> keys = new ArrayList<>(List.of(NAME, LABEL));
        candidates.forEach(definition -> keys.addAll(definition.parameters()));
        keys.addAll(otherKeys);
        return keys;
    }

    private static String label(Setting setting) {
        String label = setting.text();
        if (label.isBlank() || label.length() > LONGEST_LABEL || label.chars().anyMatch(Character::isISOControl)) {
            throw setting.error("a label is one line of 1 to " + LONGEST_LABEL + " characters");
        }
        return label;
    }
}
