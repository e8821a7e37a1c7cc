/** The parts of a {@code Bidder}: queues for late outcomes, the user's currency and the format of saved states. */
@NullMarked
package dev.rentbench.algorithms.internal.bidding;

import org.jspecify.annotations.NullMarked;
