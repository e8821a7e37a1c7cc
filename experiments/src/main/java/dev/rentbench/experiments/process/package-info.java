/** Learners in any language, each played by processes that speak a line protocol. */
@NullMarked
package dev.rentbench.experiments.process;

import org.jspecify.annotations.NullMarked;
