package dev.rentbench.principals.internal.steer;

import dev.rentbench.core.spi.Rules;
import java.util.List;

/**
 * The rules by which {@code steer} believes that the learner plays.
 *
 * @param byRank the rules for each of the market's types, in ascending order of type
 * @param exact true if the learner declared these rules, so that the pass in which it drops an action can be predicted;
 *     false if they are only assumed
 */
record KnownRules(List<Rules> byRank, boolean exact) {
    Rules of(int rank) {
        return byRank.get(rank);
    }

    /**
     * Returns rules from which to read the parts that do not depend on the buyer's value of a win, such as the length
     * of its opening phase and its drift test.
     */
    Rules common() {
        return byRank.get(0);
    }
}
