package dev.rentbench.bench.jmh;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a JMH parameter whose values are the names in a catalogue, so that a new learner or principal is benchmarked
 * automatically. JMH's {@code Param} annotation accepts only constants, so it holds a placeholder that {@link
 * HarnessList} replaces.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
@interface FromCatalog {
    Names value();

    /** Text to append to each name from the catalogue. */
    String suffix() default "";

    /** Further parameter values, which are listed after the names from the catalogue. */
    String[] and() default {};

    /** The sets of catalogue names that a parameter can take. */
    enum Names {
        LEARNERS,
        LEAPING_LEARNERS,
        TAU_LEAPING_LEARNERS,
        PRINCIPALS
    }
}
