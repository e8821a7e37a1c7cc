/**
 * The principal {@code sift}, which estimates the agent's type from how soon the learner opts out, and then charges
 * nearly that value.
 */
@NullMarked
package dev.rentbench.principals.internal.sift;

import org.jspecify.annotations.NullMarked;
