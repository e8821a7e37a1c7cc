package dev.rentbench.bench.bisect;

/** Thrown when a commit does not build, or its build cannot run. The message names the commit and the cause. */
public final class Unmeasurable extends Exception {
    Unmeasurable(String message) {
        super(message);
    }
}
