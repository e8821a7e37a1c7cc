package dev.rentbench.cli;

import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.plan.EngineChoice;
import dev.rentbench.experiments.text.Figures;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Flags whose values are read like those of an experiment file, with the same checks and messages. */
final class Flags {
    private static final int MOST_THREADS = 4096;

    static final Parameter THREADS = Parameter.derived("threads", "all cores", "matches played at once");
    static final Parameter ENGINE = Parameter.defaulted("engine", "auto", String.join(", ", engineNames()));

    static final Parameter TOLERANCE = Parameter.defaulted(
            "tolerance",
            Figures.full(Engine.DEFAULT_TOLERANCE),
            "how far tau-leap lets a log-probability move in one block; 0 keeps every match exact");

    /** Below this, blocks are a few periods long and tau-leaping gains nothing. */
    private static final double LEAST_TOLERANCE = 0.001;

    private final Map<Parameter, OptionSpec> options = new LinkedHashMap<>();

    Flags(List<Parameter> parameters) {
        for (Parameter parameter : parameters) {
            String fallback = parameter.fallback().isEmpty() ? "" : " Default: " + parameter.fallback() + ".";
            String meaning = parameter.meaning().substring(0, 1).toUpperCase(Locale.ROOT)
                    + parameter.meaning().substring(1);
            OptionSpec option = OptionSpec.builder("--" + parameter.name())
                    .type(String.class)
                    .paramLabel(parameter.isList() ? "LIST" : "VALUE")
                    .description((meaning + "." + fallback).replace("%", "%%"))
                    .build();
            options.put(parameter, option);
        }
    }

    /** Returns the annotated command with these flags added. */
    CommandLine addTo(Object command) {
        CommandSpec spec = CommandSpec.forAnnotatedObject(command);
        options.values().forEach(spec::addOption);
        return new CommandLine(spec);
    }

    /** Those of these flags that were given, by name. */
    Map<String, Node> given(Collection<Parameter> parameters) {
        Map<String, Node> given = new LinkedHashMap<>();
        options.forEach((parameter, option) -> {
            String text = option.getValue();
            if (text != null && parameters.contains(parameter)) {
                String flag = option.longestName();
                given.put(
                        parameter.name(), parameter.isList() ? Yaml.readFlag(flag, text) : new Node.Scalar(text, flag));
            }
        });
        return given;
    }

    Node all() {
        return new Node.Mapping(given(options.keySet()), "the command line");
    }

    Setting root() {
        return new Setting(all(), Context.of(2));
    }

    int threads() {
        return root().find(THREADS)
                .map(threads -> (int) threads.whole(1, MOST_THREADS))
                .orElse(Runtime.getRuntime().availableProcessors());
    }

    EngineChoice engine() {
        Engine engine = Engine.valueOf(root().get(ENGINE)
                .oneOf("engine", engineNames())
                .toUpperCase(Locale.ROOT)
                .replace('-', '_'));
        Setting tolerance = root().get(TOLERANCE);
        if (root().find(TOLERANCE).isPresent() && engine != Engine.AUTO && engine != Engine.TAU_LEAP) {
            throw tolerance.error("the " + engine + " engine is exact; a tolerance goes with auto or tau-leap");
        }
        return new EngineChoice(
                engine,
                tolerance.number(
                        "0, or from " + Figures.full(LEAST_TOLERANCE) + " to " + Figures.full(Engine.MOST_TOLERANCE),
                        value -> value == 0 || (value >= LEAST_TOLERANCE && value <= Engine.MOST_TOLERANCE)));
    }

    private static List<String> engineNames() {
        return Arrays.stream(Engine.values()).map(Engine::toString).toList();
    }
}
