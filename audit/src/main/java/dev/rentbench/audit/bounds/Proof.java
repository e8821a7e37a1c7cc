package dev.rentbench.audit.bounds;

/**
 * One way of proving limits on what any principal can take from a learner. Money is an average a period, on the paper's
 * scale.
 */
interface Proof {
    /** The highest price, on the paper's scale. */
    double MAX_PAYMENT = 0.5;

    /** Passed in place of a type's rank, to single out no type. */
    int NO_TYPE = -1;

    /** Returns an upper bound on any principal's expected revenue. */
    double ceiling();

    /**
     * Returns a lower bound on one buyer type's utility, against any seller that earns at least {@code revenue}.
     *
     * @param sharedAmong how many types the caller needs this bound for, so that a slow proof can divide its work
     */
    double utilityFloor(int rank, double revenue, int sharedAmong);
}
