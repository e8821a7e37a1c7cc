package dev.rentbench.experiments.plan;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.experiments.input.Yaml;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.IOUtils;

/**
 * An experiment as the user wrote it, before it is checked: a file or the built-in defaults, in which flags have
 * replaced some keys.
 *
 * @param directory the directory that relative paths in the experiment start from
 * @param warnings the warnings that arose while the file was read
 */
public record ExperimentSource(String title, Node.Mapping keys, Path directory, List<String> warnings) {
    /**
     * The values of the keys that flags leave unset when there is no file. Changing them would change the results of
     * command lines that users already have.
     */
    private static final String DEFAULTS = """
            types: [0.2, 0.4]
            prior: [0.6, 0.4]
            horizons: [1e7, 1e8, 1e9, 1e10, 1e11, 1e12]
            learners: [{name: exp3, max-horizon: 1e8}, ue, se, ucb, ue-t, ue-se-t, ue-se-t-tight]
            principals: [myerson, bait, probe, ucb-probe, creep]
            """;

    /**
     * The keys that replace those defaults when no flag sets a key, and matches may be approximate. Every learner then
     * plays the longest match. As with the defaults, changing these would change the results of existing command lines.
     */
    private static final String APPROXIMATE_DEFAULTS = """
            learners: [exp3, thompson, ue, se, ucb, ue-t, ue-se-t, ue-se-t-tight]
            principals: [myerson, bait, probe, ucb-probe, creep, steer]
            """;

    /** The build copies this resource from the examples, where users can read it. */
    private static final String TOUR = "tour.yaml";

    /**
     * Returns the tour, in which each learner plays the attack that an audit found for it at each horizon. It is
     * practical only with the approximate engine.
     */
    public static ExperimentSource ofTour() {
        try {
            URL file = Objects.requireNonNull(ExperimentSource.class.getResource(TOUR), TOUR);
            Node keys = Yaml.read(IOUtils.toString(file, StandardCharsets.UTF_8), "the tour");
            return new ExperimentSource("tour", (Node.Mapping) keys, Path.of(""), List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the default experiment with the learners and principals that the approximate engine makes practical. */
    public static ExperimentSource ofApproximateDefaults() {
        Node.Mapping keys = overlay(parse(DEFAULTS), parse(APPROXIMATE_DEFAULTS), "the defaults");
        return new ExperimentSource("tour", keys, Path.of(""), List.of());
    }

    public static ExperimentSource ofFile(Path file, Map<String, Node> flags) {
        List<String> warnings = new ArrayList<>();
        Node root = Yaml.readFile(file, warnings::add);
        if (!(root instanceof Node.Mapping keys)) {
            throw new BadInputException(
                    file + ": not an experiment; expected keys with values, such as 'types: [0.2, 0.4]'");
        }
        String title = String.valueOf(file.getFileName()).replaceFirst("(?<=.)(\\.[^.]+)?(\\.gz)?$", "");
        return new ExperimentSource(
                title, overlay(keys.fields(), flags, file.toString()), file.resolveSibling(""), warnings);
    }

    public static ExperimentSource ofFlags(Map<String, Node> flags) {
        Map<String, Node> defaults = parse(DEFAULTS);
        // The default types (the buyer's possible values of a win) and their probabilities are dropped if the user
        // gives other types, or a max-price, which changes the scale of money.
        if (flags.containsKey(Keys.TYPES.name()) || flags.containsKey(Keys.MAX_PRICE.name())) {
            defaults.remove(Keys.TYPES.name());
            defaults.remove(Keys.PRIOR.name());
        }
        defaults.putAll(flags);
        return ofBareFlags(flags.isEmpty() ? "tour" : "run", defaults);
    }

    /** Returns an experiment that has only the given keys, with none of the built-in defaults. */
    public static ExperimentSource ofBareFlags(String title, Map<String, Node> flags) {
        return new ExperimentSource(title, new Node.Mapping(flags, "the command line"), Path.of(""), List.of());
    }

    /** Returns this experiment with the key set to the value, unless the key is already set. */
    public ExperimentSource orElse(Parameter key, Object value) {
        Map<String, Node> all = new LinkedHashMap<>(keys.fields());
        all.putIfAbsent(key.name(), Node.of(value, keys.place()));
        return new ExperimentSource(title, new Node.Mapping(all, keys.place()), directory, warnings);
    }

    private static Map<String, Node> parse(String builtIn) {
        return new LinkedHashMap<>(((Node.Mapping) Yaml.read(builtIn, "the defaults")).fields());
    }

    /** Returns the keys with the flags added. A flag replaces a key of the same name. */
    private static Node.Mapping overlay(Map<String, Node> keys, Map<String, Node> flags, String place) {
        Map<String, Node> all = new LinkedHashMap<>(keys);
        all.putAll(flags);
        return new Node.Mapping(all, place);
    }
}
