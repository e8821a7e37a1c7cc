package dev.rentbench.core.config;

import java.util.List;
import java.util.function.Function;

/**
 * Declares a learner or principal that users can name, with the parameters that it takes.
 *
 * @param summary one line of description, which {@code rentbench list} prints
 * @param configure reads the parameters from a user's entry and returns the factory
 * @since release 1
 */
public record Definition<F>(String name, String summary, List<Parameter> parameters, Function<Setting, F> configure) {
    public Definition {
        parameters = List.copyOf(parameters);
    }

    /** Defines a learner or principal that takes no parameters. */
    public static <F> Definition<F> of(String name, String summary, F factory) {
        return new Definition<>(name, summary, List.of(), entry -> factory);
    }
}
