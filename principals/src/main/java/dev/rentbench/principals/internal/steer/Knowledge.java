package dev.rentbench.principals.internal.steer;

import dev.rentbench.core.spi.Rules;
import java.util.List;

/**
 * The rules that the learner is taken to play by.
 *
 * @param byRank for each type, ascending
 * @param exact whether the learner declared them, so that its eliminations can be foreseen
 */
record Knowledge(List<Rules> byRank, boolean exact) {
    Rules of(int rank) {
        return byRank.get(rank);
    }

    /** For all that does not depend on the type. */
    Rules common() {
        return byRank.get(0);
    }
}
