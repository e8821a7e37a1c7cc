package dev.rentbench.core;

/**
 * Thrown when input is invalid. The message is one line, written for the person who supplied the input.
 *
 * @since release 1
 */
public final class BadInputException extends IllegalArgumentException {
    public BadInputException(String message) {
        super(message);
    }
}
