/** Fits the principal {@code sift} to any learner, by playing it and nothing else. */
@NullMarked
package dev.rentbench.audit.fitting;

import org.jspecify.annotations.NullMarked;
