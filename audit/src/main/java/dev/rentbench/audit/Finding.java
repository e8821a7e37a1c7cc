package dev.rentbench.audit;

import dev.rentbench.audit.search.Trial;
import java.util.List;

/**
 * An audit's result at one horizon. Money is in micros. The estimates in its trials carry the audit's 95% margins,
 * which are 0 for a match without randomness.
 *
 * @param best the attack found to earn most, as replayed on seeds that the search did not use
 * @param nearBest the attack that leaves the agent least, among those found to earn within 1% of the best
 * @param harmful the attack found to give some type the lowest utility, whatever it earns
 * @param told what a seller takes if it is told the type
 * @param ceiling the proved limit on any principal's revenue a period; NaN if there is no proof
 * @param rentFloor the share of its rent that every type is proved to keep, against any principal that earns as much as
 *     the best attack; NaN if there is no proof or no type has rent
 * @param regret the learner's greatest total regret on the fixed menus that were tried
 * @param cutShort whether the time budget ended any part of the audit early
 */
public record Finding(
        long horizon,
        Trial best,
        Trial nearBest,
        Trial harmful,
        Told told,
        double ceiling,
        double rentFloor,
        WorstRegret regret,
        int attacksTried,
        boolean cutShort,
        List<String> warnings) {
    /** Returns the worst regret found, in micros over the whole match. */
    public double worstRegret() {
        return regret.total().mean();
    }
}
