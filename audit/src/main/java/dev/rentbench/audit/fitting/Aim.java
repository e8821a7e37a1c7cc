package dev.rentbench.audit.fitting;

import dev.rentbench.core.Market;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What {@code sift} is to get from each type, and how it opens.
 *
 * @param prices by rank, in micros: the most that the type can be made to pay a period
 * @param allocations by rank, the least chance of a win at which it still does
 */
public record Aim(Optional<Cap> cap, List<Double> prices, List<Double> allocations) {
    /**
     * How to meet a learner whose baseline caps its spending.
     *
     * @param baseline the entry's {@code baseline}, which lasts for the learner's
     * @param buyer the lowest value that it sells to, in micros. Higher types have nearly the same cap, so a clock need only
     *     pick this one out. At that price it can, without putting the inner learner off for good
     */
    public record Cap(Map<String, Object> baseline, long buyer) {}

    /** For a learner that nothing is known of. */
    public static Aim atWholeValues(Market market) {
        return new Aim(
                Optional.empty(),
                IntStream.range(0, market.size())
                        .mapToObj(rank -> (double) market.type(rank))
                        .toList(),
                Collections.nCopies(market.size(), 1.0));
    }
}
