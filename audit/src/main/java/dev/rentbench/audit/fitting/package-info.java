/**
 * Fits the principal {@code read-then-price} to any learner by playing against it. Pricing a known type and reading an
 * unknown one are fitted separately, because neither earns anything until the other works.
 */
@NullMarked
package dev.rentbench.audit.fitting;

import org.jspecify.annotations.NullMarked;
