package dev.rentbench.algorithms.internal.weights;

/**
 * The steps of one EXP3 period, performed for many matches at once with one match in each vector lane. The only
 * implementation holds every use of the Vector API, so the other classes load without that incubator module.
 */
interface LaneKernel {

    /**
     * Advances the random generator of each vector lane (one match) {@link LaneState#BATCH} times, and writes the
     * values to {@code bits}.
     */
    void draw(long[] stream, long[] bits, int lanes);

    /**
     * Sets the action of each vector lane (one match) to the one that {@link #play} will choose with this row of the
     * random bits that were drawn in advance.
     */
    void choose(LaneState state, int row);

    /**
     * Plays one period of the match in every vector lane: chooses an action, draws its outcome and updates the weights.
     * Returns whether any lane's update must be completed by {@link LaneState#finishUpdate}.
     */
    boolean play(LaneState state, int row);
}
