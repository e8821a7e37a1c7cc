/** The other learners that draw their action at random. */
@NullMarked
package dev.rentbench.algorithms.internal.randomised;

import org.jspecify.annotations.NullMarked;
