/**
 * Fits the principal {@code sift} to any learner by playing against it. The principal first runs a clock of prices to
 * find out the learner's type, and then offers terms tuned for that type.
 */
@NullMarked
package dev.rentbench.audit.fitting;

import org.jspecify.annotations.NullMarked;
