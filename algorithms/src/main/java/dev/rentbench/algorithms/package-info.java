/** The learners, by name. */
@NullMarked
package dev.rentbench.algorithms;

import org.jspecify.annotations.NullMarked;
