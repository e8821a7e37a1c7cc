/** Plays attacks on one learner, and searches among them. */
@NullMarked
package dev.rentbench.audit.search;

import org.jspecify.annotations.NullMarked;
