/** What stands between a learner and real auctions: late outcomes, the user's currency and the saved format. */
@NullMarked
package dev.rentbench.algorithms.internal.bidding;

import org.jspecify.annotations.NullMarked;
