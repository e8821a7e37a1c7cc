package dev.rentbench.bench.versus;

import dev.rentbench.bench.versus.DecisionResult.Divergence;
import dev.rentbench.bench.versus.DecisionResult.Trace;
import dev.rentbench.core.Game;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/**
 * Turns the first difference between two learners into an example for the user: a description, an experiment that
 * reproduces it, and both learners' actions around that period.
 */
final class DifferenceExample {
    private static final int PERIODS_AROUND = 4;
    private static final int REPLICATIONS_FOR_CHANCE = 100;
    private static final double SECONDS_TO_REPEAT = 60;

    private DifferenceExample() {}

    static Divergence of(FirstDifference difference, Side first, Side second) {
        TestMatch match = difference.match();
        boolean bothActed = difference.first() != Game.NO_ACTION && difference.second() != Game.NO_ACTION;
        String period = String.format(Locale.ROOT, "period %,d", difference.period());
        String what = difference.isFailure()
                ? (!difference.failure().contains("in period") ? "In " + period + ", " : "")
                        + difference.failure().replaceFirst("\\.?$", ".")
                : bothActed
                        ? "In " + period + ", " + first.label() + " plays " + difference.first() + " and "
                                + second.label() + " plays " + difference.second() + "."
                        : "Their totals differ after " + period + ".";
        Lockstep again = new Lockstep(match, first, second);
        // If only one learner is random, the difference may show on just some seeds. The example experiment then plays
        // the match many times.
        Optional<Side> deterministic = bothActed
                ? again.sideThatNeverDraws(difference.period())
                        .filter(side -> !again.recurs(difference, new Countdown(SECONDS_TO_REPEAT)::isUp))
                : Optional.empty();
        String chance = deterministic
                .map(side ->
                        " This depends on the seed, although " + side.label() + " makes no random choice up to then.")
                .orElse("");
        String noise = match.isNoisy()
                ? " Both had the same random outcomes here, but 'run' draws separate ones for each learner."
                : "";
        return new Divergence(
                match.experiment(first, second, deterministic.isPresent() ? REPLICATIONS_FOR_CHANCE : 1),
                OptionalLong.of(difference.period()),
                bothActed ? List.of(difference.first(), difference.second()) : List.of(),
                what + chance + " The match: " + match.describe() + "." + noise,
                match.engine(),
                bothActed ? trace(difference, first, second) : Optional.empty());
    }

    /**
     * Replays the match and returns both learners' actions in the periods around their first difference. The result is
     * empty if the replay does not show the difference.
     */
    private static Optional<Trace> trace(FirstDifference difference, Side first, Side second) {
        TestMatch match = difference.match().comparingTotals();
        List<Long> periods = LongStream.rangeClosed(
                        Math.max(1, difference.period() - PERIODS_AROUND),
                        Math.min(match.horizon(), difference.period() + PERIODS_AROUND))
                .boxed()
                .toList();
        List<Double> ofFirst = actions(match, first, periods);
        List<Double> ofSecond = actions(match, second, periods);
        int at = periods.indexOf(difference.period());
        // Learners can play many periods in one call. The replay splits the match into calls differently, so a fault
        // that depends on where a call ends may not recur.
        return ofFirst.get(at).equals(ofSecond.get(at))
                ? Optional.empty()
                : Optional.of(new Trace("The action in each period", periods, ofFirst, ofSecond));
    }

    private static List<Double> actions(TestMatch match, Side side, List<Long> periods) {
        try (LearnerRun run = new LearnerRun(match, side)) {
            run.advanceTo(periods.get(0) - 1, () -> false);
            return periods.stream()
                    .map(period -> run.playOnePeriod())
                    .map(action -> action == Game.NO_ACTION ? Double.NaN : (double) action)
                    .toList();
        }
    }
}
