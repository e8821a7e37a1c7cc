/** The tuned learners. */
@NullMarked
package dev.rentbench.algorithms.internal;

import org.jspecify.annotations.NullMarked;
