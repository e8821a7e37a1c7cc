package dev.rentbench.core;

/**
 * Thrown when a learner or principal breaks the rules of the game, for example by playing an action that does not
 * exist.
 *
 * @since release 2
 */
public final class RuleViolationException extends RuntimeException {
    public RuleViolationException(String message) {
        super(message);
    }
}
