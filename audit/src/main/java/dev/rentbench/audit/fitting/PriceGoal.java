package dev.rentbench.audit.fitting;

import dev.rentbench.core.Market;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the principal {@code sift} tries to collect from each type. The lists are indexed by rank, the lowest type
 * first.
 *
 * @param cap how to open the match if the learner caps its own spending; otherwise empty
 * @param prices the most that each type can be made to pay, in micros a period
 * @param allocations the lowest chance of a win at which each type still pays that price
 */
public record PriceGoal(Optional<Cap> cap, List<Double> prices, List<Double> allocations) {
    /**
     * How to open a match against a learner that sets a spending cap from the prices in its baseline (opening phase).
     *
     * @param baseline the menu to hold during that phase, as the {@code baseline} parameter of the attack {@code sift}
     * @param buyer the value of the lowest buyer type that the attack sells to, in micros. Higher types end up with
     *     nearly the same cap, so the attack only needs to tell this type from them. A test at this price can do that
     *     without making the learner stop buying for good
     */
    public record Cap(Map<String, Object> baseline, long buyer) {}

    /**
     * Returns the goal of charging each buyer type its whole value. It is used for every learner that is not known to
     * cap its spending.
     */
    public static PriceGoal atWholeValues(Market market) {
        return new PriceGoal(
                Optional.empty(),
                IntStream.range(0, market.size())
                        .mapToObj(rank -> (double) market.type(rank))
                        .toList(),
                Collections.nCopies(market.size(), 1.0));
    }
}
