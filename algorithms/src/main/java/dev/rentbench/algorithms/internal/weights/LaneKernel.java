package dev.rentbench.algorithms.internal.weights;

/** The stages of a period, for all lanes at once. Its one implementation holds every use of the Vector API. */
interface LaneKernel {

    /** Fills {@code bits} with the stream's next {@link LaneState#BATCH} rows. */
    void draw(long[] stream, long[] bits, int lanes);

    /** Sets each lane's action to the one that {@link #play} will choose with this row of bits. */
    void choose(LaneState state, int row);

    /** Plays a period against the lanes' menus, and returns whether some lane needs {@link LaneState#finishUpdate}. */
    boolean play(LaneState state, int row);
}
