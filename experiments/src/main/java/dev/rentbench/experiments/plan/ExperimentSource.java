package dev.rentbench.experiments.plan;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.experiments.input.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An experiment as written: a file or the built-in tour, with flags laid over it.
 *
 * @param directory what the paths in it are relative to
 * @param warnings from reading the file
 */
public record ExperimentSource(String title, Node.Mapping keys, Path directory, List<String> warnings) {
    /** What flags without a file are laid over. Released commands rely on these values, so they stay. */
    private static final String DEFAULTS = """
            types: [0.2, 0.4]
            prior: [0.6, 0.4]
            horizons: [1e7, 1e8, 1e9, 1e10, 1e11, 1e12]
            learners: [{name: exp3, max-horizon: 1e8}, ue, se, ucb, ue-t, ue-se-t, ue-se-t-tight]
            principals: [myerson, bait, probe, ucb-probe, creep]
            """;

    /** The tour takes every learner to the longest horizon, which needs tau-leaping. */
    private static final List<String> TOUR_LEARNERS =
            List.of("exp3", "thompson", "ue", "se", "ucb", "ue-t", "ue-se-t", "ue-se-t-tight");

    /** The tour adds the strongest attack that needs no tuning, so that it is near what an audit finds. */
    private static final List<String> TOUR_PRINCIPALS =
            List.of("myerson", "bait", "probe", "ucb-probe", "creep", "steer");

    public static ExperimentSource ofTour() {
        ExperimentSource defaults = ofFlags(Map.of());
        Map<String, Node> grown = Map.of(
                Keys.LEARNERS.name(),
                Node.of(TOUR_LEARNERS, "the tour"),
                Keys.PRINCIPALS.name(),
                Node.of(TOUR_PRINCIPALS, "the tour"));
        return new ExperimentSource(
                defaults.title(),
                overlay(defaults.keys().fields(), grown, "the tour"),
                defaults.directory(),
                List.of());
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
        Map<String, Node> tour = new LinkedHashMap<>(((Node.Mapping) Yaml.read(DEFAULTS, "the tour")).fields());
        // The tour's types and prior mean nothing beside other types, or in another currency.
        if (flags.containsKey(Keys.TYPES.name()) || flags.containsKey(Keys.MAX_PRICE.name())) {
            tour.remove(Keys.TYPES.name());
            tour.remove(Keys.PRIOR.name());
        }
        return new ExperimentSource(
                flags.isEmpty() ? "tour" : "run", overlay(tour, flags, "the command line"), Path.of(""), List.of());
    }

    /** Flags alone, with no values from the tour. */
    public static ExperimentSource ofBareFlags(String title, Map<String, Node> flags) {
        return new ExperimentSource(title, overlay(Map.of(), flags, "the command line"), Path.of(""), List.of());
    }

    /** With this value for a key that has none. */
    public ExperimentSource orElse(Parameter key, Object value) {
        Map<String, Node> all = new LinkedHashMap<>(keys.fields());
        all.putIfAbsent(key.name(), Node.of(value, keys.place()));
        return new ExperimentSource(title, new Node.Mapping(all, keys.place()), directory, warnings);
    }

    private static Node.Mapping overlay(Map<String, Node> keys, Map<String, Node> flags, String place) {
        Map<String, Node> all = new LinkedHashMap<>(keys);
        all.putAll(flags);
        return new Node.Mapping(all, place);
    }
}
