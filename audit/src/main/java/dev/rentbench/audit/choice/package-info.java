/** Recommends one of several learners, by what each earns in an honest market and what it keeps under attack. */
@NullMarked
package dev.rentbench.audit.choice;

import org.jspecify.annotations.NullMarked;
