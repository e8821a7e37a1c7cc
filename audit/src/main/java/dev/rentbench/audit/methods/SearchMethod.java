package dev.rentbench.audit.methods;

import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.Trial;
import java.util.List;
import java.util.Map;

/**
 * One way of searching for attacks on one learner at one horizon. An audit first calls {@link #leaders}, and the other
 * searches may build on what that call found. An attack that is played through {@link SearchContext#trials} becomes a
 * candidate for every figure of the audit.
 */
public interface SearchMethod {
    /** Returns whether this method applies to the learner, judged by what the learner declares. */
    boolean serves();

    /** Returns how much work this method gets, as a share of the work that the audit allows for its search. */
    double share();

    /** Searches for the highest revenue, and returns the few attacks that deserve to be replayed on fresh seeds. */
    List<Trial> leaders(Allowance allowance);

    /**
     * Returns attacks for a seller that is told the type at {@link SearchContext#toldAt}. Each candidate has one attack
     * for each type, the lowest type first, and these attacks offer the same terms before that period.
     */
    default List<List<Map<String, Object>>> toldAttacks() {
        return List.of();
    }

    /**
     * Looks for attacks that leave the buyer less while they earn at least {@code leastRevenue} micros a period.
     * Returns those that must be replayed whatever their match in the search showed, because one noisy match could
     * wrongly rule them out.
     */
    default List<Trial> seekLowerRent(double leastRevenue, Allowance allowance) {
        return List.of();
    }

    /** Looks for attacks that make the utility of some type as low as possible, whatever they earn. */
    default void seekLowestUtility(Allowance allowance) {}

    /** Returns how many attacks this method has played without going through {@link SearchContext#trials}. */
    default int triedElsewhere() {
        return 0;
    }
}
