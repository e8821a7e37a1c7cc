package dev.rentbench.bench.forks;

/** Thrown when a source tree does not build. The message is the line of the build's output that best says why. */
public final class BuildFailure extends Exception {
    BuildFailure(String message) {
        super(message);
    }
}
