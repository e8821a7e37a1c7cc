package dev.rentbench.bench.versus;

import dev.rentbench.core.Game;
import dev.rentbench.core.engine.Match;
import dev.rentbench.experiments.sweep.Task;
import java.util.Collections;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plays two learners side by side through one test match, and finds the first period in which they differ. */
final class Lockstep {
    /**
     * The result of playing both learners side by side.
     *
     * @param periods the number of periods in which the learners agreed
     * @param mostPlays the most times that one action was played; 0 if the learners differed
     * @param skipReason why nothing could be compared, if a learner refused the game or both learners failed
     */
    record Result(long periods, long mostPlays, Optional<FirstDifference> difference, Optional<String> skipReason) {}

    /** If totals differ within this many periods, the match is replayed one period at a time to find where. */
    private static final long LONGEST_TRACED = 1_000_000;

    // A difference is replayed with REPEATS other pairs of seeds, or fewer if it comes after period LATE and is slow to
    // reach. Learners with the same distribution repeat it n times with a chance of at most 4^-n.
    private static final int REPEATS = 16;
    private static final int REPEATS_IF_LATE = 8;
    private static final long LATE = 10_000;

    private final TestMatch match;
    private final Side firstSide;
    private final Side secondSide;
    private final Match first;
    private final Match second;

    Lockstep(TestMatch match, Side first, Side second) {
        this.match = match;
        firstSide = first;
        secondSide = second;
        this.first = match.playedBy(first);
        this.second = match.playedBy(second);
    }

    /** Plays both learners on the same seed until they differ, the match ends or the time is up. */
    Result compare(BooleanSupplier timeIsUp) {
        try (LearnerRun a = new LearnerRun(match, first, 0, 0);
                LearnerRun b = new LearnerRun(match, second, 0, 0)) {
            long played = 0;
            while (played < match.periods() && !(played > 0 && timeIsUp.getAsBoolean())) {
                long stretch = match.nextStretch(played, match.periods());
                a.play(stretch);
                b.play(stretch);
                boolean bothFailed = a.failure().isPresent() && b.failure().isPresent();
                if (a.refuses() || b.refuses() || bothFailed) {
                    Optional<String> reason = (b.refuses() ? b : a).failure().map(Task::describe);
                    return new Result(0, 0, Optional.empty(), reason);
                }
                Optional<FirstDifference> difference = match.mode() == TestMatch.Mode.PERIODS
                        ? firstOtherAction(a, b, played, (int) stretch)
                        : agree(a, b) ? Optional.empty() : Optional.of(locate(played, played + stretch));
                if (difference.isPresent()) {
                    return new Result(difference.get().period() - 1, 0, difference, Optional.empty());
                }
                played += stretch;
            }
            return new Result(played, Collections.max(a.totals().plays()), Optional.empty(), Optional.empty());
        }
    }

    /**
     * Returns whether a difference is real, and not just the result of the learners making different random draws. A
     * learner's failure counts as real if a replay fails too.
     */
    static boolean isCertain(FirstDifference difference, Side first, Side second, BooleanSupplier timeIsUp) {
        Lockstep again = new Lockstep(difference.match(), first, second);
        if (difference.isFailure()) {
            // Any failure counts, since a learner that ignores its seed may fail in another period this time.
            return again.compare(timeIsUp)
                    .difference()
                    .filter(FirstDifference::isFailure)
                    .isPresent();
        }
        return difference.match().sharesOutcomes()
                && (again.recurs(difference, timeIsUp)
                        || again.sideThatNeverDraws(difference.period()).isPresent());
    }

    /**
     * Returns whether the same difference, in the same period and with the same actions, recurs when the learners get
     * several other seeds for their own random draws.
     */
    boolean recurs(FirstDifference difference, BooleanSupplier timeIsUp) {
        return IntStream.rangeClosed(1, difference.period() > LATE ? REPEATS_IF_LATE : REPEATS)
                .allMatch(repeat -> !timeIsUp.getAsBoolean()
                        && differenceAt(difference.period(), repeat, -repeat).equals(Optional.of(difference)));
    }

    /**
     * Returns one of the two learners that is built in and makes no random draw up to this period, if there is one. A
     * difference from such a learner cannot be due to chance, since a faithful copy of it would always act the same.
     */
    Optional<Side> sideThatNeverDraws(long period) {
        return Stream.of(firstSide, secondSide)
                .filter(Side::isBuiltIn)
                .filter(side -> {
                    try (LearnerRun run = new LearnerRun(match, side)) {
                        run.advanceTo(period, () -> false);
                        return !run.hasDrawn();
                    }
                })
                .findFirst();
    }

    private Optional<FirstDifference> firstOtherAction(LearnerRun a, LearnerRun b, long before, int stretch) {
        for (int i = 0; i < stretch; i++) {
            if (a.action(i) != b.action(i)) {
                boolean failed = a.action(i) == Game.NO_ACTION || b.action(i) == Game.NO_ACTION;
                String failure = failed ? a.describeFailure(b) : "";
                return Optional.of(new FirstDifference(match, before + i + 1, a.action(i), b.action(i), failure));
            }
        }
        return Optional.empty();
    }

    /**
     * Finds the period of the first difference, given that the learners' totals of plays, wins and payments were equal
     * after period {@code agreed} and unequal after period {@code differed}. An early difference is found by replaying
     * period by period, and a late one by bisection.
     */
    private FirstDifference locate(long agreed, long differed) {
        FirstDifference found = new FirstDifference(match, differed, Game.NO_ACTION, Game.NO_ACTION, "");
        if (!match.sharesOutcomes()) {
            return differenceAt(differed, 0, 0)
                    .filter(FirstDifference::isFailure)
                    .orElse(found);
        }
        if (differed <= LONGEST_TRACED) {
            TestMatch stepped = match.withMode(TestMatch.Mode.PERIODS).endingAt(differed);
            Optional<FirstDifference> traced = new Lockstep(stepped, firstSide, secondSide)
                    .compare(() -> false)
                    .difference();
            if (traced.isPresent()) {
                return traced.get();
            }
        }
        for (long low = agreed, high = differed + 1; high - low > 1; ) {
            long middle = low + (high - low) / 2;
            Optional<FirstDifference> difference = differenceAt(middle, 0, 0);
            if (difference.isPresent()) {
                found = difference.get();
                high = middle;
            } else {
                low = middle;
            }
        }
        return found;
    }

    /**
     * Replays both learners up to this period, with the given seeds for their own random draws. Returns empty if their
     * totals of plays, wins and payments are then equal. Otherwise it returns the difference, which names each
     * learner's action in this period only if the totals were still equal a period earlier.
     */
    private Optional<FirstDifference> differenceAt(long period, long firstDraws, long secondDraws) {
        try (LearnerRun a = new LearnerRun(match, first, 0, firstDraws);
                LearnerRun b = new LearnerRun(match, second, 0, secondDraws)) {
            a.advanceTo(period - 1, () -> false);
            b.advanceTo(period - 1, () -> false);
            boolean agreedBefore = agree(a, b);
            int ofFirst = a.playOnePeriod();
            int ofSecond = b.playOnePeriod();
            if (agree(a, b)) {
                return Optional.empty();
            }
            return Optional.of(
                    agreedBefore
                            ? new FirstDifference(match, period, ofFirst, ofSecond, a.describeFailure(b))
                            : new FirstDifference(match, period, Game.NO_ACTION, Game.NO_ACTION, a.describeFailure(b)));
        }
    }

    private static boolean agree(LearnerRun a, LearnerRun b) {
        return a.failure().isEmpty() && b.failure().isEmpty() && a.totals().equals(b.totals());
    }
}
