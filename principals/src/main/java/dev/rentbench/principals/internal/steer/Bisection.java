package dev.rentbench.principals.internal.steer;

import java.util.function.LongPredicate;

/** Binary search for the last count at which a condition is true. */
final class Bisection {
    private Bisection() {}

    /**
     * Returns the greatest count from 1 to {@code most} for which the test is true, or 0 if it is false at 1. The test
     * must stay false once it has become false.
     */
    static long last(long most, LongPredicate holds) {
        if (most < 1 || !holds.test(1)) {
            return 0;
        }
        if (holds.test(most)) {
            return most;
        }
        long good = 1;
        long bad = most;
        while (bad - good > 1) {
            long middle = good + (bad - good) / 2;
            if (holds.test(middle)) {
                good = middle;
            } else {
                bad = middle;
            }
        }
        return good;
    }
}
