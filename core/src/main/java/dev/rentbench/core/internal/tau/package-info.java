/** The tau-leap engine. {@code docs/how-it-works/engines.md} has the method and its measured error. */
@NullMarked
package dev.rentbench.core.internal.tau;

import org.jspecify.annotations.NullMarked;
