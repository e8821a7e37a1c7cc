package dev.rentbench.core;

/**
 * A learner's decision to play action 0 for good.
 *
 * @param period the one whose outcome led to it
 * @param reason a sentence for people, with money on the paper's scale
 */
public record OptOut(long period, String reason) {}
