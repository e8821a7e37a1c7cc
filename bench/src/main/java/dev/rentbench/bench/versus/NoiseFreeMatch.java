package dev.rentbench.bench.versus;

import dev.rentbench.core.Story;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Replaces a noisy or adaptive principal with a fixed sequence of menus without noise, which gives a learner exactly
 * the outcomes that it saw. A difference between learners can then be reproduced on any seed.
 */
final class NoiseFreeMatch {
    private static final long MOST_PERIODS = 100_000;
    private static final int MOST_STAGES = 400;

    private NoiseFreeMatch() {}

    /**
     * Builds a match without randomness that gives one learner the same wins and payments as it had up to its first
     * difference from the other learner. It replays the learner, and starts a new menu of offers whenever an action's
     * outcome changes. Returns empty if that takes too many periods or menus to make a useful example.
     */
    static Optional<TestMatch> of(FirstDifference difference, Side side) {
        TestMatch match = difference.match().withMode(TestMatch.Mode.PERIODS);
        if (difference.period() > MOST_PERIODS) {
            return Optional.empty();
        }
        List<Stage> stages = new ArrayList<>();
        Map<Integer, Stage.Offer> seen = new HashMap<>();
        long periods = 0;
        try (LearnerRun run = new LearnerRun(match, side)) {
            long won = 0;
            long paid = 0;
            for (long period = 1; period <= difference.period() && stages.size() < MOST_STAGES; period++, periods++) {
                run.play(1);
                if (run.failure().isPresent()) {
                    break;
                }
                Story.Checkpoint totals = run.totals();
                Stage.Offer outcome = new Stage.Offer((double) (totals.won() - won), totals.paid() - paid);
                won = totals.won();
                paid = totals.paid();
                if (!seen.getOrDefault(run.action(0), outcome).equals(outcome)) {
                    stages.add(stage(periods, seen, match.actions()));
                    seen.clear();
                    periods = 0;
                }
                seen.put(run.action(0), outcome);
            }
        }
        stages.add(stage(Math.max(1, periods), seen, match.actions()));
        return stages.size() > MOST_STAGES ? Optional.empty() : Optional.of(match.withStages(stages));
    }

    private static Stage stage(long periods, Map<Integer, Stage.Offer> seen, int actions) {
        return new Stage(
                periods,
                IntStream.range(1, actions)
                        .mapToObj(action -> seen.getOrDefault(action, Stage.Offer.NOTHING))
                        .toList());
    }
}
