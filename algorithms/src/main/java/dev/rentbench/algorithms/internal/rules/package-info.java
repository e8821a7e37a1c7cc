/** The numbers that define the learners with a first phase, shared by their tuned and textbook forms and by audits. */
@NullMarked
package dev.rentbench.algorithms.internal.rules;

import org.jspecify.annotations.NullMarked;
