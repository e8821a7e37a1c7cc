package dev.rentbench.core.config;

import java.util.List;
import java.util.function.Function;

/**
 * A learner or principal as users name it.
 *
 * @param configure reads the parameters from a user's entry and returns the factory
 */
public record Definition<F>(String name, String summary, List<Parameter> parameters, Function<Setting, F> configure) {
    public Definition {
        parameters = List.copyOf(parameters);
    }

    /** A definition without parameters. */
    public static <F> Definition<F> of(String name, String summary, F factory) {
        return new Definition<>(name, summary, List.of(), entry -> factory);
    }
}
