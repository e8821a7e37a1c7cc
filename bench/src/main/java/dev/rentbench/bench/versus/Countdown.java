package dev.rentbench.bench.versus;

/** A time limit that starts to run when this object is created. */
public final class Countdown {
    private final long start = System.nanoTime();
    private final double seconds;

    public Countdown(double seconds) {
        this.seconds = seconds;
    }

    double secondsSpent() {
        return (double) (System.nanoTime() - start) / 1e9;
    }

    double secondsLeft() {
        return Math.max(0, seconds - secondsSpent());
    }

    public boolean isUp() {
        return secondsSpent() >= seconds;
    }
}
