package dev.rentbench.audit;

import dev.rentbench.audit.search.Trial;
import java.util.List;

/**
 * An audit's answer at one horizon. Money is in micros.
 *
 * @param best the attack found to earn most, as played on fresh seeds
 * @param nearBest of the attacks found to earn within 1% of it, the one that leaves the agent least
 * @param harmful the attack found to leave some type least
 * @param ceiling what no principal can earn more than; NaN without a proof
 * @param rentFloor the rent kept under any principal that earns as much as the best attack; NaN without a proof or rent
 * @param cutShort whether the budget ended something early
 * @param cautions reasons to read it with care
 */
public record Finding(
        long horizon,
        Trial best,
        Trial nearBest,
        Trial harmful,
        double ceiling,
        double rentFloor,
        double worstRegret,
        int attacksTried,
        boolean cutShort,
        List<String> cautions) {
    /** Whether it is proved that a principal's best response leaves every type this share of its rent. */
    public boolean proves(double share) {
        return rentFloor >= share;
    }
}
