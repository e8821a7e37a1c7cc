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
import java.util.function.DoublePredicate;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Command-line flags that are parsed like the keys of an experiment file, with the same checks and error messages. */
final class Flags {
    private static final int MAX_THREADS = 4096;
    private static final List<String> ENGINES =
            Arrays.stream(Engine.values()).map(Engine::toString).toList();

    static final Parameter THREADS = Parameter.derived("threads", "all cores", "how many matches to play at once");
    static final Parameter ENGINE = Parameter.defaulted("engine", "auto", String.join(", ", ENGINES));

    static final Parameter TOLERANCE = Parameter.defaulted(
            "tolerance",
            Figures.full(Engine.DEFAULT_TOLERANCE),
            "how far tau-leaping lets the log of an action's probability drift within one block of periods."
                    + " Less is slower and more accurate, and 0 keeps every match exact");

    /** With a smaller tolerance, blocks are only a few periods long, and tau-leaping is no faster than stepping. */
    private static final double MIN_TOLERANCE = 0.001;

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

    /** Builds the picocli command for an annotated command object, and adds these flags to it. */
    CommandLine addTo(Object command) {
        CommandSpec spec = CommandSpec.forAnnotatedObject(command);
        options.values().forEach(spec::addOption);
        return new CommandLine(spec);
    }

    /** Returns the values that the user gave for any of the parameters, keyed by parameter name. */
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
                .map(threads -> (int) threads.whole(1, MAX_THREADS))
                .orElse(Runtime.getRuntime().availableProcessors());
    }

    EngineChoice engine() {
        String name = root().get(ENGINE).oneOf("engine", ENGINES);
        Engine engine = Engine.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
        Setting tolerance = root().get(TOLERANCE);
        if (root().find(TOLERANCE).isPresent() && engine != Engine.AUTO && engine != Engine.TAU_LEAP) {
            throw tolerance.error("the " + engine + " engine is exact; a tolerance goes with auto or tau-leap");
        }
        String range = "0, or from " + Figures.full(MIN_TOLERANCE) + " to " + Figures.full(Engine.MOST_TOLERANCE);
        DoublePredicate inRange = value -> value == 0 || (value >= MIN_TOLERANCE && value <= Engine.MOST_TOLERANCE);
        return new EngineChoice(engine, tolerance.number(range, inRange));
    }
}
