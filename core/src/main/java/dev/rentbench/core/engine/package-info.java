/** Plays matches between a learner and a principal. Start at {@link dev.rentbench.core.engine.Engine}. */
@NullMarked
package dev.rentbench.core.engine;

import org.jspecify.annotations.NullMarked;
