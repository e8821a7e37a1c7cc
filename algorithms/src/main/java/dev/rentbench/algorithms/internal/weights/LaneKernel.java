package dev.rentbench.algorithms.internal.weights;

/**
 * The steps of one EXP3 period, performed for many matches at once with one match in each vector lane. The only
 * implementation holds every use of the Vector API, so the other classes load without that incubator module.
 */
interface LaneKernel {

    /** Advances each lane's random generator {@link LaneState#BATCH} times, and writes the values to {@code bits}. */
    void draw(long[] stream, long[] bits, int lanes);

    /** Sets each lane's action to the one that {@link #play} will choose with this row of random bits. */
    void choose(LaneState state, int row);

    /**
     * Plays one period in every lane: chooses an action, draws its outcome and updates the weights. Returns whether any
     * lane's update must be completed by {@link LaneState#finishUpdate}.
     */
    boolean play(LaneState state, int row);
}
