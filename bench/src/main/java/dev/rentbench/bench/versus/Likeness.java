package dev.rentbench.bench.versus;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What came of comparing two learners' decisions.
 *
 * @param tested empty if they never drew differently, or parted for certain
 * @param limit the score beyond which distributions count as different
 * @param notes what the reader should know besides
 */
public record Likeness(
        Kind verdict,
        Optional<Divergence> divergence,
        Reach reach,
        List<Tested> tested,
        double limit,
        List<String> notes) {
    /** The most that the comparison of distributions can be expected to raise a false alarm. */
    public static final double ERROR_RATE = 0.01;

    /** The verdicts. */
    public enum Kind {
        /** The same action in every period tried. */
        IDENTICAL,
        /** Other draws, and no difference in distribution found. */
        ALIKE,
        DIFFERENT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A case that shows a difference.
     *
     * @param experiment the keys of an experiment file
     * @param period the first in which they part; empty if only their distributions differ
     * @param actions each learner's in that period; empty if one failed there, or only totals were compared
     * @param engine that plays it as it was found; empty if only its opening can be played
     */
    public record Divergence(
            Map<String, Object> experiment,
            OptionalLong period,
            List<Integer> actions,
            String description,
            Optional<String> engine,
            Optional<Trace> trace) {}

    /** One measure of both learners at some periods. */
    public record Trace(String title, List<Long> periods, List<Double> first, List<Double> second) {}

    /**
     * How far the matches with shared seeds went.
     *
     * @param agreed those of them in which the learners never parted, which the other figures are of
     * @param mostPlays of one action in one match
     */
    public record Reach(
            int matches, int agreed, long periods, long mostPlays, int mostActions, int noisy, int adaptive) {
        static final Reach NOTHING = new Reach(0, 0, 0, 0, 0, 0, 0);

        Reach and(Bout bout, Lockstep.Walk walk) {
            return walk.parting().isPresent()
                    ? new Reach(matches + 1, agreed, periods, mostPlays, mostActions, noisy, adaptive)
                    : new Reach(
                            matches + 1,
                            agreed + 1,
                            periods + walk.periods(),
                            Math.max(mostPlays, walk.mostPlays()),
                            Math.max(mostActions, bout.actions()),
                            noisy + (bout.isNoisy() ? 1 : 0),
                            adaptive + (bout.stages().isEmpty() ? 1 : 0));
        }
    }

    /**
     * One match's part in the comparison of distributions.
     *
     * @param score the highest of its measures'
     * @param detectableShift in any action's share of the match, that would be found nine times in ten
     */
    public record Tested(String match, long periods, int pairs, double score, double detectableShift) {}
}
