package dev.rentbench.bench.injected;

/**
 * Decides from a fork's warm-up iterations whether it needs another. A fork is steady once an iteration is hardly
 * faster than the best before it, and the JIT compiler was nearly idle during it.
 */
public final class Steadiness {
    private static final double MOST_GAIN = 1.05;

    /** The JIT is never quite idle, since it goes on compiling JMH's own code for up to a tenth of the time. */
    private static final double MOST_COMPILING = 0.2;

    /** The warm-up may take this many times as long as was planned. */
    private static final int LIMIT = 4;

    private final int planned;
    private long limitNanos;
    private int iterations;
    private long nanos;
    private double bestSpeed;
    private boolean steady;

    /** Starts a warm-up that has at least {@code planned} iterations, each of {@code iterationNanos}. */
    Steadiness(int planned, long iterationNanos) {
        this.planned = planned;
        limitNanos = LIMIT * (long) planned * iterationNanos;
    }

    void add(double speed, long wallNanos, long compilingNanos) {
        if (iterations == 0) {
            // The first iteration also sets up the benchmark, which can take seconds, so it does not use up the limit.
            limitNanos += wallNanos;
        }
        iterations++;
        nanos += wallNanos;
        steady |= iterations >= planned
                && speed <= MOST_GAIN * bestSpeed
                && (double) compilingNanos <= MOST_COMPILING * (double) wallNanos;
        bestSpeed = Math.max(bestSpeed, speed);
    }

    boolean wantsMore() {
        return iterations < planned || (!steady && nanos < limitNanos);
    }

    boolean isSteady() {
        return steady;
    }

    int iterations() {
        return iterations;
    }

    long nanos() {
        return nanos;
    }
}
