package dev.rentbench.audit.bounds;

/** One argument that limits every principal. Money is on the paper's scale, for each period. */
interface Proof {
    /** The most that a principal can earn. */
    double ceiling();

    /**
     * The least that a type gets from a principal that earns so much.
     *
     * @param sharedAmong how many types are asked about, for a proof that limits its work
     */
    double utilityFloor(int rank, double revenue, int sharedAmong);
}
