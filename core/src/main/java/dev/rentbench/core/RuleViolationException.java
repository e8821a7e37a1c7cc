package dev.rentbench.core;

/** A learner or principal made a move that the game does not have. */
public final class RuleViolationException extends RuntimeException {
    public RuleViolationException(String message) {
        super(message);
    }
}
