/** The built-in learners, and the {@code Bidder} that runs a learner in real auctions. */
@NullMarked
package dev.rentbench.algorithms;

import org.jspecify.annotations.NullMarked;
