package dev.rentbench.algorithms;

import java.util.Optional;

/**
 * What a {@link Bidder} does in one auction.
 *
 * @param auction the auction's number, counted from 1, which is passed to {@code settle} when the outcome is known
 * @param action the chosen action, from 0 to K − 1; action 0 sits the auction out
 * @param sittingOut a readable reason for sitting out, which is present exactly when the action is 0
 * @since release 2
 */
public record Bid(long auction, int action, Optional<String> sittingOut) {}
