package dev.rentbench.algorithms;

import java.util.Optional;

/**
 * What a {@link Bidder} does in one auction.
 *
 * @param auction its number, from 1, by which it is settled
 * @param action from 0, which sits out, to K - 1
 * @param sittingOut why, in a sentence for people, exactly when the action is 0
 */
public record Bid(long auction, int action, Optional<String> sittingOut) {}
