package dev.rentbench.principals.internal.steer;

import java.util.function.LongPredicate;

/** Finds how far something holds. */
final class Bisection {
    private Bisection() {}

    /** The last count up to {@code most} for which the test holds; 0 if it fails at 1. */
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
