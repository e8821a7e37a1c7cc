package dev.rentbench.core;

/** Input that breaks a rule. The message is one line, written for the person who supplied it. */
public final class BadInputException extends IllegalArgumentException {
    public BadInputException(String message) {
        super(message);
    }
}
