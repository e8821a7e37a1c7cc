package dev.rentbench.bench.versus;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The result of comparing two learners' decisions.
 *
 * @param divergence an example of the difference, if the learners differ
 * @param coverage how much was played with both learners on the same seeds
 * @param samples the matches in which distributions were compared; empty if that was not needed, because the learners
 *     never differed or clearly did
 * @param limit the score above which a sample shows that the distributions differ; NaN if they were not compared
 * @param notes caveats for the user, such as matches that were skipped
 */
public record DecisionResult(
        Kind verdict,
        Optional<Divergence> divergence,
        Coverage coverage,
        List<SampleSummary> samples,
        double limit,
        List<String> notes) {
    /** The highest chance that the test of distributions reports a difference between learners that have none. */
    public static final double ERROR_RATE = 0.01;

    /** The possible verdicts on two learners. */
    public enum Kind {
        /** The learners took the same action in every period that was tried. */
        IDENTICAL,
        /** The learners' random choices differ on the same seed, but no difference in their distributions was found. */
        ALIKE,
        DIFFERENT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * An example that shows a difference between two learners.
     *
     * @param experiment the contents of an experiment file that reproduces the difference
     * @param period the first period in which the learners differ; empty if only their distributions differ
     * @param actions each learner's action in that period; empty if one learner failed there, or only totals were
     *     compared
     * @param engine the engine with which to run the experiment; empty if its horizon is too long to play to the end
     */
    public record Divergence(
            Map<String, Object> experiment,
            OptionalLong period,
            List<Integer> actions,
            String description,
            Optional<String> engine,
            Optional<Trace> trace) {}

    /** The values of one quantity, such as the action played, for each of the two learners at the listed periods. */
    public record Trace(String title, List<Long> periods, List<Double> first, List<Double> second) {}

    /**
     * How much was played with both learners on the same seeds. Apart from {@code matches}, the figures cover only the
     * matches in which the learners agreed throughout.
     *
     * @param agreed the number of matches in which the learners never differed
     * @param mostPlays the most times that one action was played in one match
     * @param noisy the number of matches against preset prices with random wins
     * @param adaptive the number of matches against a seller that reacts to the learner's actions
     */
    public record Coverage(
            int matches, int agreed, long periods, long mostPlays, int mostActions, int noisy, int adaptive) {
        static final Coverage NOTHING = new Coverage(0, 0, 0, 0, 0, 0, 0);

        Coverage plus(TestMatch match, Lockstep.Result result) {
            return result.difference().isPresent()
                    ? new Coverage(matches + 1, agreed, periods, mostPlays, mostActions, noisy, adaptive)
                    : new Coverage(
                            matches + 1,
                            agreed + 1,
                            periods + result.periods(),
                            Math.max(mostPlays, result.mostPlays()),
                            Math.max(mostActions, match.actions()),
                            noisy + (match.isNoisy() ? 1 : 0),
                            adaptive + (match.stages().isEmpty() ? 1 : 0));
        }
    }

    /**
     * The result of testing whether two randomised learners choose their actions with the same probabilities, in one
     * test match.
     *
     * @param pairs how many times each learner played the match
     * @param score the highest test statistic among the quantities that were measured
     * @param detectableShift the change in any action's share of the periods that the test would detect nine times in
     *     ten
     */
    public record SampleSummary(String match, long periods, int pairs, double score, double detectableShift) {}
}
