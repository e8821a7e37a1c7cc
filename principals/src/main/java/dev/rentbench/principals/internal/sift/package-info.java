/** The principal {@code sift}, which reads the type from the learner's opt-outs and then takes its surplus. */
@NullMarked
package dev.rentbench.principals.internal.sift;

import org.jspecify.annotations.NullMarked;
