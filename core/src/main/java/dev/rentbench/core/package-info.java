/** The rules of the game, and the contracts that learners and principals implement. */
@NullMarked
package dev.rentbench.core;

import org.jspecify.annotations.NullMarked;
