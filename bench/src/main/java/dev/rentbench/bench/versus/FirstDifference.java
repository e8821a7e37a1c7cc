package dev.rentbench.bench.versus;

/**
 * The first period of a test match in which two learners took different actions, or in which one of them failed.
 *
 * @param first the first learner's action; {@link Game#NO_ACTION} if it failed, or if only totals are known to differ
 * @param second the second learner's action, in the same way
 * @param failure a message that names the learner that failed and what it threw; empty if neither failed
 */
record FirstDifference(TestMatch match, long period, int first, int second, String failure) {
    boolean isFailure() {
        return !failure.isEmpty();
    }
}
