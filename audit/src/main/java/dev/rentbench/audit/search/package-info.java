/** Plays attacks against one learner, tunes them, and limits the work and time that this takes. */
@NullMarked
package dev.rentbench.audit.search;

import org.jspecify.annotations.NullMarked;
