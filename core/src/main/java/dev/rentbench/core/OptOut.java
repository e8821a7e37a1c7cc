package dev.rentbench.core;

/**
 * A learner's decision to stop bidding, and to play only action 0 for the rest of the match.
 *
 * @param period the period whose outcome led to the decision
 * @param reason a sentence for the user, with amounts on the scale of {@link Money#MODEL}
 * @since release 1
 */
public record OptOut(long period, String reason) {}
