package dev.rentbench.core.config;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The learners, or the principals, that users can name.
 *
 * @param kind "learner" or "principal"
 */
public record Catalog<F>(String kind, List<Definition<F>> definitions) {
    private static final Parameter NAME = Parameter.required("name", "which one");
    private static final Parameter LABEL = Parameter.derived("label", "the name", "what results call it");

    /** A log is identified by its prices, so the keys that locate them play no part. */
    private static final List<Parameter> LOCATE_A_LOG = List.of(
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
     * A configured learner or principal.
     *
     * @param identity its name and values in canonical form; the label, key order and currency make no difference
     */
    public record Entry<F>(String name, String label, String identity, F factory) {}

    private record Variant(String label, Setting values) {}

    public Catalog {
        definitions = List.copyOf(definitions);
    }

    public List<String> names() {
        return definitions.stream().map(Definition::name).toList();
    }

    /** Reads a single entry, given as a name or as nested maps and lists. */
    public Entry<F> configure(Object entry, Context context) {
        return configure(new Setting(Node.of(entry, kind), context));
    }

    /** Reads a single entry: a name, or a map of {@code name}, {@code label} and parameters. */
    public Entry<F> configure(Setting written) {
        List<Entry<F>> variants = variants(written, List.of());
        if (variants.size() > 1) {
            throw written.error("takes one value for each parameter here, not a list");
        }
        return variants.get(0);
    }

    /**
     * Reads an entry in which scalar parameters may have lists, and returns a labelled variant for each combination.
     *
     * @param otherKeys keys of the entry that the caller reads
     */
    public List<Entry<F>> variants(Setting written, List<Parameter> otherKeys) {
        Setting entry = written.asMapWith(NAME);
        if (entry.find(NAME).isEmpty()) {
            entry.allowOnly(keys(definitions, otherKeys));
        }
        String name = entry.get(NAME).oneOf(kind, names());
        Definition<F> definition = definitions.get(names().indexOf(name));
        entry.allowOnly(keys(List.of(definition), otherKeys));
        List<Variant> variants =
                List.of(new Variant(entry.find(LABEL).map(Catalog::label).orElse(name), entry));
        for (Parameter parameter : definition.parameters()) {
            if (!parameter.isList()
                    && entry.find(parameter).filter(Setting::isList).isPresent()) {
                variants = vary(variants, parameter, entry.get(parameter));
            }
        }
        return variants.stream().map(variant -> build(definition, variant)).toList();
    }

    private static List<Variant> vary(List<Variant> variants, Parameter parameter, Setting list) {
        List<Setting> values = list.items();
        if ((long) variants.size() * values.size() > MOST_VARIANTS) {
            throw list.error("makes more than the limit of " + MOST_VARIANTS + " variants");
        }
        return variants.stream()
                .flatMap(variant -> values.stream()
                        .map(value -> new Variant(
                                variant.label() + " " + parameter.name() + "="
                                        + (value.isMap() ? value.brief() : label(value)),
                                variant.values().with(parameter, value))))
                .toList();
    }

    private Entry<F> build(Definition<F> definition, Variant variant) {
        Setting entry = variant.values().withOwnIdentity().in(this);
        F factory = definition.configure().apply(entry);
        for (Parameter parameter : definition.parameters()) {
            // A plug-in may read a value only later, when it makes a match.
            if (!LOCATE_A_LOG.contains(parameter) && !entry.identity().hasRead(parameter)) {
                entry.find(parameter).ifPresent(Setting::identifyAsWritten);
            }
        }
        return new Entry<>(
                definition.name(),
                variant.label(),
                definition.name() + entry.identity().text(),
                factory);
    }

    private List<Parameter> keys(List<Definition<F>> among, List<Parameter> otherKeys) {
        return Stream.of(
                        Stream.of(NAME, LABEL),
                        among.stream().flatMap(d -> d.parameters().stream()),
                        otherKeys.stream())
                .flatMap(Function.identity())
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
