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

    /** Text to append to each learner or principal name that is filled in as a value of the annotated JMH parameter. */
    String suffix() default "";

    /** Further values of the annotated JMH parameter, which are listed after the names that are filled in. */
    String[] and() default {};

    /** The sets of catalogue names that a parameter can take. */
    enum Names {
        LEARNERS,
        LEAPING_LEARNERS,
        TAU_LEAPING_LEARNERS,
        PRINCIPALS
    }
}
