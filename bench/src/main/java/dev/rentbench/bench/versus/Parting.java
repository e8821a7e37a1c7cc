package dev.rentbench.bench.versus;

/**
 * The period in which two learners first took different actions, or one of them failed.
 *
 * @param first the first learner's action; {@link Game#NO_ACTION} if it failed, or if only the totals are known to differ
 * @param failure what was thrown; empty if nothing was
 */
record Parting(Bout bout, long period, int first, int second, String failure) {}
