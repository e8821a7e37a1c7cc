package dev.rentbench.bench.jmh;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a JMH parameter whose values are names from the catalogues, so that a new learner or principal is measured
 * without being listed. JMH wants a constant in {@code Param}; {@link HarnessList} replaces it.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
@interface FromCatalog {
    Names value();

    /** What follows each name. */
    String suffix() default "";

    /** Values to add after the names. */
    String[] and() default {};

    /** Which names. */
    enum Names {
        LEARNERS,
        LEAPING_LEARNERS,
        TAU_LEAPING_LEARNERS,
        PRINCIPALS
    }
}
