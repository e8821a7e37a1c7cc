/** Plays matches. */
@NullMarked
package dev.rentbench.core.engine;

import org.jspecify.annotations.NullMarked;
