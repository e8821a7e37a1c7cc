package dev.rentbench.core.internal.play;

/** A learner or principal made a move that the game does not have. */
public final class RuleViolation extends RuntimeException {
    RuleViolation(String message) {
        super(message);
    }
}
