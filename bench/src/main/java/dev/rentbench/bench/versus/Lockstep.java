package dev.rentbench.bench.versus;

import dev.rentbench.core.Game;
import dev.rentbench.core.engine.Match;
import dev.rentbench.experiments.sweep.Task;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plays two learners side by side through one bout, and finds where they part. */
final class Lockstep {
    /**
     * How far they came together.
     *
     * @param mostPlays of one action
     * @param complaint why there was nothing to compare, if one refused the game or both failed
     */
    record Walk(long periods, long mostPlays, Optional<Parting> parting, Optional<String> complaint) {}

    /** A learner that stops leaping must still come back from a stretch. */
    private static final long LONGEST_STRETCH = 1L << 26;
    /** Up to here, totals that differ are traced period by period. */
    private static final long LONGEST_TRACED = 1_000_000;

    // Two learners that draw alike repeat a parting under n pairs of seeds with a chance of 4^-n at most.
    private static final int REPEATS = 16;
    private static final int REPEATS_IF_LATE = 8;
    private static final long LATE = 10_000;

    private final Bout bout;
    private final Side firstSide;
    private final Side secondSide;
    private final Match first;
    private final Match second;

    Lockstep(Bout bout, Side first, Side second) {
        this.bout = bout;
        firstSide = first;
        secondSide = second;
        this.first = bout.match(first);
        this.second = bout.match(second);
    }

    /** Both get the same seed. It stops early once the time is up. */
    Walk walk(BooleanSupplier timeIsUp) {
        try (Playing a = new Playing(bout, first, 0, 0);
                Playing b = new Playing(bout, second, 0, 0)) {
            long played = 0;
            while (played < bout.periods() && !(played > 0 && timeIsUp.getAsBoolean())) {
                long stretch = stretch(bout, played, bout.periods());
                a.play(stretch);
                b.play(stretch);
                if (a.refuses()
                        || b.refuses()
                        || (a.failure().isPresent() && b.failure().isPresent())) {
                    return new Walk(
                            0,
                            0,
                            Optional.empty(),
                            (b.refuses() ? b : a).failure().map(Task::describe));
                }
                Optional<Parting> parting = bout.watch() == Bout.Watch.PERIODS
                        ? firstOtherAction(a, b, played, (int) stretch)
                        : agree(a, b) ? Optional.empty() : Optional.of(locate(played, played + stretch));
                if (parting.isPresent()) {
                    return new Walk(parting.get().period() - 1, 0, parting, Optional.empty());
                }
                played += stretch;
            }
            return new Walk(played, Collections.max(a.totals().plays()), Optional.empty(), Optional.empty());
        }
    }

    /** Whether it shows more than that they draw differently. A failure need only come twice. */
    static boolean isCertain(Parting parting, Side first, Side second, BooleanSupplier timeIsUp) {
        Lockstep again = new Lockstep(parting.bout(), first, second);
        if (!parting.failure().isEmpty()) {
            // A learner that ignores its seed may fail in another period.
            return again.walk(timeIsUp)
                    .parting()
                    .filter(other -> !other.failure().isEmpty())
                    .isPresent();
        }
        return parting.bout().sharesOutcomes()
                && (again.recurs(parting, timeIsUp)
                        || again.sideThatNeverDraws(parting.period()).isPresent());
    }

    /** Whether it comes again, in the same period with the same actions, whatever each learner draws. */
    boolean recurs(Parting parting, BooleanSupplier timeIsUp) {
        return IntStream.rangeClosed(1, parting.period() > LATE ? REPEATS_IF_LATE : REPEATS)
                .allMatch(repeat -> !timeIsUp.getAsBoolean()
                        && partingAt(parting.period(), repeat, -repeat).equals(Optional.of(parting)));
    }

    /** One that leaves nothing to chance up to this period, so that no learner like it could ever part from it. */
    Optional<Side> sideThatNeverDraws(long period) {
        return Stream.of(firstSide, secondSide)
                .filter(Side::isBuiltIn)
                .filter(side -> {
                    try (Playing playing = new Playing(bout, bout.match(side), 0, 0)) {
                        advance(bout, playing, period);
                        return !playing.hasDrawn();
                    }
                })
                .findFirst();
    }

    private Optional<Parting> firstOtherAction(Playing a, Playing b, long before, int stretch) {
        for (int i = 0; i < stretch; i++) {
            if (a.action(i) != b.action(i)) {
                boolean failed = a.action(i) == Game.NO_ACTION || b.action(i) == Game.NO_ACTION;
                return Optional.of(new Parting(
                        bout,
                        before + i + 1,
                        a.action(i),
                        b.action(i),
                        failed ? failure(firstSide, a, secondSide, b) : ""));
            }
        }
        return Optional.empty();
    }

    /** The totals agree after the one period, and not after the other. */
    private Parting locate(long agreed, long differed) {
        if (!bout.sharesOutcomes()) {
            return failedBy(differed).orElseGet(() -> new Parting(bout, differed, Game.NO_ACTION, Game.NO_ACTION, ""));
        }
        if (differed <= LONGEST_TRACED) {
            Optional<Parting> traced = new Lockstep(
                            bout.watching(Bout.Watch.PERIODS).endingAt(differed), firstSide, secondSide)
                    .walk(() -> false)
                    .parting();
            if (traced.isPresent()) {
                return traced.get();
            }
        }
        Parting found = new Parting(bout, differed, Game.NO_ACTION, Game.NO_ACTION, "");
        for (long low = agreed, high = differed + 1; high - low > 1; ) {
            long middle = low + (high - low) / 2;
            Optional<Parting> parting = partingAt(middle, 0, 0);
            if (parting.isPresent()) {
                found = parting.get();
                high = middle;
            } else {
                low = middle;
            }
        }
        return found;
    }

    private Optional<Parting> failedBy(long period) {
        return partingAt(period, 0, 0).filter(parting -> !parting.failure().isEmpty());
    }

    /** Plays afresh. It is empty if the totals agree after the period, and has no actions if they differed before it. */
    private Optional<Parting> partingAt(long period, long firstDraws, long secondDraws) {
        try (Playing a = new Playing(bout, first, 0, firstDraws);
                Playing b = new Playing(bout, second, 0, secondDraws)) {
            advance(bout, a, period - 1);
            advance(bout, b, period - 1);
            List<Long> before = agree(a, b) ? a.totals().plays() : List.of();
            a.play(1);
            b.play(1);
            return agree(a, b)
                    ? Optional.empty()
                    : Optional.of(new Parting(
                            bout, period, latest(a, before), latest(b, before), failure(firstSide, a, secondSide, b)));
        }
    }

    /** Plays from the start to a period, in the stretches that a walk takes. */
    static void advance(Bout bout, Playing playing, long period) {
        for (long played = 0; played < period; played += stretch(bout, played, period)) {
            playing.play(stretch(bout, played, period));
        }
    }

    /** Stretches grow slowly, so that a learner must decide afresh soon after any count overflows. */
    static long stretch(Bout bout, long played, long end) {
        return Math.min(
                end - played,
                Math.min(
                        1 + played / 8,
                        bout.watch() == Bout.Watch.PERIODS ? Playing.LONGEST_WATCHED : LONGEST_STRETCH));
    }

    /** The action of the one period played since those counts. */
    static int latest(Playing playing, List<Long> before) {
        List<Long> after = playing.failure().isEmpty() ? playing.totals().plays() : before;
        return IntStream.range(0, before.size())
                .filter(action -> after.get(action) > before.get(action))
                .findFirst()
                .orElse(Game.NO_ACTION);
    }

    private static boolean agree(Playing a, Playing b) {
        return a.failure().isEmpty() && b.failure().isEmpty() && a.totals().equals(b.totals());
    }

    /** Empty if neither has failed. */
    static String failure(Side firstSide, Playing a, Side secondSide, Playing b) {
        return a.failure()
                .map(thrown -> firstSide.label() + " failed: " + Task.describe(thrown))
                .or(() -> b.failure().map(thrown -> secondSide.label() + " failed: " + Task.describe(thrown)))
                .orElse("");
    }
}
