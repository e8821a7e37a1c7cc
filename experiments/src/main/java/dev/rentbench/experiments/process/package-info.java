/** Runs learners written in any language as external processes, which exchange lines of text with rentbench. */
@NullMarked
package dev.rentbench.experiments.process;

import org.jspecify.annotations.NullMarked;
