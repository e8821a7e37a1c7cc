package dev.rentbench.bench.versus;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.input.Yaml;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One of the two learners that {@code versus} compares: its configuration, its label, and whether its textbook form is
 * used.
 */
public final class Side {
    private static final String TEXTBOOK = "textbook";
    private static final String TEXTBOOK_SUFFIX = ":" + TEXTBOOK;

    private static final int LONGEST_PARAMETERS = 60;

    private final Catalog<LearnerFactory> catalog;
    private final Node entry;
    private final boolean textbook;
    private final String label;
    private final Map<Integer, LearnerFactory> factories = new HashMap<>();

    private Side(Catalog<LearnerFactory> catalog, Node entry, boolean textbook, String label) {
        this.catalog = catalog;
        this.entry = entry;
        this.textbook = textbook;
        this.label = label;
    }

    /**
     * Parses the two learners as the user typed them. Either may end in {@code :textbook}, which selects the learner's
     * plain reference implementation.
     *
     * @param second the second learner; if it is absent or just {@code textbook}, the first learner's textbook form is
     *     used
     */
    public static List<Side> both(Catalog<LearnerFactory> catalog, String first, Optional<String> second) {
        Side a = read(catalog, "A", first);
        Side b = second.filter(text -> !text.equals(TEXTBOOK) || catalog.names().contains(TEXTBOOK))
                .map(text -> read(catalog, "B", text))
                .orElseGet(() -> read(catalog, "A", first.replaceFirst(TEXTBOOK_SUFFIX + "$", "") + TEXTBOOK_SUFFIX));
        return a.label.equals(b.label)
                ? List.of(a.labelled(a.label + " (A)"), b.labelled(b.label + " (B)"))
                : List.of(a, b);
    }

    private static Side read(Catalog<LearnerFactory> catalog, String place, String text) {
        boolean textbook = text.endsWith(TEXTBOOK_SUFFIX);
        Node entry = Yaml.readFlag(place, text.replaceFirst(TEXTBOOK_SUFFIX + "$", ""));
        if (entry instanceof Node.Sequence) {
            throw new BadInputException(place + ": " + Spelling.quote(text)
                    + " is not one learner; give a name, or a map such as '{name: exp3, eta: 0.01}'");
        }
        Catalog.Entry<LearnerFactory> configured = catalog.configure(new Setting(entry, Context.of(2)));

        String parameters = entry instanceof Node.Mapping map && !map.fields().containsKey("label")
                ? map.fields().entrySet().stream()
                        .filter(field -> !field.getKey().equals("name"))
                        .map(field -> " " + field.getKey() + "=" + Yaml.inline(field.getValue()))
                        .collect(Collectors.joining())
                : "";
        return new Side(
                catalog,
                entry,
                textbook,
                configured.label()
                        + (parameters.length() > LONGEST_PARAMETERS ? "" : parameters)
                        + (textbook ? TEXTBOOK_SUFFIX : ""));
    }

    /**
     * Returns whether the learner has a separate textbook implementation: a plain, unoptimised version to check it
     * against. It has none if its factory does not override {@code createTextbook}, since the default method creates
     * the ordinary learner.
     */
    public boolean hasTwin() {
        return Arrays.stream(configured(2).getClass().getMethods())
                .anyMatch(method -> method.getName().equals("createTextbook")
                        && !method.getDeclaringClass().equals(LearnerFactory.class));
    }

    public String label() {
        return label;
    }

    public boolean isTextbook() {
        return textbook;
    }

    /**
     * Returns whether this is a built-in learner that wraps no other. Such a learner uses only the random generator
     * that it is given, so its draws can be detected. A plug-in or a wrapped learner might have its own generator.
     */
    boolean isBuiltIn() {
        return Learners.CATALOG.names().contains(String.valueOf(asEntry().get("name")))
                && !asEntry().containsKey("inner");
    }

    /** Returns the learner's entry for an experiment file, as plain maps, lists, numbers and text. */
    Map<String, Object> asEntry() {
        Map<String, Object> written = new LinkedHashMap<>();
        if (entry instanceof Node.Mapping map) {
            map.fields().forEach((key, value) -> written.put(key, plain(value)));
        } else {
            written.put("name", ((Node.Scalar) entry).text());
        }
        written.put("label", label);
        return written;
    }

    LearnerFactory factory(int actions) {
        return factories.computeIfAbsent(actions, key -> textbook ? configured(key)::createTextbook : configured(key));
    }

    private LearnerFactory configured(int actions) {
        return catalog.configure(new Setting(entry, Context.of(actions))).factory();
    }

    private Side labelled(String other) {
        return new Side(catalog, entry, textbook, other);
    }

    private static Object plain(Node node) {
        if (node instanceof Node.Mapping map) {
            Map<String, Object> fields = new LinkedHashMap<>();
            map.fields().forEach((key, value) -> fields.put(key, plain(value)));
            return fields;
        }
        if (node instanceof Node.Sequence list) {
            return list.items().stream().map(Side::plain).toList();
        }
        String text = ((Node.Scalar) node).text();
        return text.matches("-?(0|[1-9]\\d*)(\\.\\d+)?") ? new BigDecimal(text) : text;
    }
}
