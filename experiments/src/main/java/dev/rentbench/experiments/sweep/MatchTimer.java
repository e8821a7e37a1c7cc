package dev.rentbench.experiments.sweep;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.plan.Heartbeat;
import java.util.Collections;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** Estimates a match's time by playing it, or its start, for a fraction of a second. */
public final class MatchTimer {
    private static final long USUAL_NANOS = 300_000_000;

    private static final class TimeUp extends RuntimeException {}

    private MatchTimer() {}

    /** Nanoseconds for one such match, stepped; empty if it throws. */
    public static OptionalDouble stepped(Match match, Supplier<String> name) {
        return nanos(match, name, Engine.STEP, 1, 0, USUAL_NANOS);
    }

    /** Nanoseconds for one such match, from the second half of a span of play; empty if it throws. */
    static OptionalDouble nanos(
            Match match, Supplier<String> name, Engine engine, int together, double tolerance, long span) {
        Stopwatch watch = new Stopwatch(span, engine == Engine.LEAP || engine == Engine.TAU_LEAP);
        long horizon = match.game().horizon();
        try (Heartbeat pulse = Heartbeat.of(name)) {
            for (long trial = 0; ; trial++) {
                double before = (double) trial * together;
                engine.play(
                        match,
                        Collections.nCopies(together, Seed.of("timing " + trial)),
                        periods -> {
                            pulse.beat();
                            watch.within(before + (double) periods / (double) horizon);
                        },
                        tolerance);
                pulse.beat();
                watch.after(before + together);
            }
        } catch (TimeUp timeUp) {
            return OptionalDouble.of(watch.nanosPerMatch);
        } catch (Throwable plugInFault) {
            return OptionalDouble.empty();
        }
    }

    /** Hears how many matches are done, and ends the play once it knows their pace. */
    private static final class Stopwatch {
        /** A leaping match tells its time only when it ends, so it is given so many spans. */
        private static final int SPANS_FOR_A_LEAP = 4;

        private final long start = System.nanoTime();
        private final long span;
        private final boolean leaps;
        private long markedNanos;
        private double markedMatches;
        double nanosPerMatch;

        Stopwatch(long span, boolean leaps) {
            this.span = span;
            this.leaps = leaps;
        }

        void within(double matches) {
            if (!leaps) {
                after(matches);
            } else if (System.nanoTime() - start > SPANS_FOR_A_LEAP * span) {
                after(Math.floor(matches) + 0.5);
            }
        }

        void after(double matches) {
            long elapsed = System.nanoTime() - start;
            if (elapsed > span && matches > markedMatches) {
                nanosPerMatch = (double) (elapsed - markedNanos) / (matches - markedMatches);
                throw new TimeUp();
            }
            // The first report always makes a mark, since it has waited for classes to load.
            if (elapsed < span / 2 || markedNanos == 0) {
                markedNanos = elapsed;
                markedMatches = matches;
            }
        }
    }
}
