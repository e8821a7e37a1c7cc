/**
 * The rules of the game, and the interfaces that learners and principals implement.
 *
 * <p>In each period of a match, a {@link dev.rentbench.core.Principal} (the seller) sets the terms of each action, and
 * a {@link dev.rentbench.core.Learner} plays one action for the agent (the buyer). The agent's <i>type</i> is its
 * private value of a win. Amounts are whole <i>micros</i>, as {@link dev.rentbench.core.Money} explains.
 */
@NullMarked
package dev.rentbench.core;

import org.jspecify.annotations.NullMarked;
