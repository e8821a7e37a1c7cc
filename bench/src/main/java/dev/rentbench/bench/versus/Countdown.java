package dev.rentbench.bench.versus;

/** A span of time that starts when it is made. */
final class Countdown {
    private final long start = System.nanoTime();
    private final double seconds;

    Countdown(double seconds) {
        this.seconds = seconds;
    }

    double secondsSpent() {
        return (double) (System.nanoTime() - start) / 1e9;
    }

    double secondsLeft() {
        return Math.max(0, seconds - secondsSpent());
    }

    boolean isUp() {
        return secondsSpent() >= seconds;
    }
}
