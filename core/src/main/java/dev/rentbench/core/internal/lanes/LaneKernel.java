package dev.rentbench.core.internal.lanes;

/** The stages of a period, for all lanes at once. Its one implementation holds every use of the Vector API. */
interface LaneKernel {
    /** Lanes in a vector. A state's lanes are a multiple of this. */
    int width();

    /** Fills {@code bits} with the stream's next {@link LaneState#BATCH} rows. */
    void draw(long[] stream, long[] bits, int lanes);

    /** Sets each lane's action and chosen weight from a row of the learner's bits. */
    void choose(LaneState state, int row);

    /** As {@link #choose}, and then draws and counts the outcome from the lanes' two-outcome menus. */
    void chooseAndResolve(LaneState state, int row);

    /** Updates the weights by each lane's loss, and returns whether some lane needs {@link LaneState#finishUpdate}. */
    boolean learn(LaneState state);
}
