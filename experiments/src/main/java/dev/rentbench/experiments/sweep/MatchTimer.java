package dev.rentbench.experiments.sweep;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.plan.Heartbeat;
import java.util.Collections;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** Estimates how long a match takes by playing it repeatedly, or playing only its start, for a short trial. */
public final class MatchTimer {
    private static final long DEFAULT_TRIAL_NANOS = 300_000_000;

    /** Thrown from the progress callback to stop the engine when the trial is over. */
    private static final class TimeUp extends RuntimeException {}

    private MatchTimer() {}

    /**
     * Estimates the nanoseconds that the match takes when it is simulated one auction at a time. The result is empty if
     * the match throws.
     */
    public static OptionalDouble stepped(Match match, Supplier<String> name) {
        return nanos(match, name, Engine.STEP, 1, 0, DEFAULT_TRIAL_NANOS);
    }

    /**
     * Estimates the nanoseconds that one match takes on the engine, from a trial of about {@code trialNanos}. Only the
     * second half of the trial is measured, to leave out JIT warm-up. The result is empty if the match throws.
     *
     * @param together how many replications the engine plays side by side
     */
    static OptionalDouble nanos(
            Match match, Supplier<String> name, Engine engine, int together, double tolerance, long trialNanos) {
        Stopwatch watch = new Stopwatch(trialNanos, engine == Engine.LEAP || engine == Engine.TAU_LEAP);
        long horizon = match.game().horizon();
        try (Heartbeat heartbeat = Heartbeat.of(name)) {
            for (long round = 0; ; round++) {
                double before = (double) round * together;
                engine.play(
                        match,
                        Collections.nCopies(together, Seed.of("timing " + round)),
                        periods -> {
                            heartbeat.beat();
                            watch.duringMatch(before + (double) periods / (double) horizon);
                        },
                        tolerance);
                heartbeat.beat();
                watch.completed(before + together);
            }
        } catch (TimeUp timeUp) {
            return OptionalDouble.of(watch.nanosPerMatch);
        } catch (Throwable plugInFault) {
            return OptionalDouble.empty();
        }
    }

    /** Receives the number of matches played so far, and throws {@link TimeUp} once it has measured their speed. */
    private static final class Stopwatch {
        /**
         * If the engine simulates blocks of auctions at once, a match's time is known only when the match ends. So such
         * a match may run for this many times the trial's length before it is stopped and counted as half done.
         */
        private static final int OVERRUN_FOR_LEAPS = 4;

        private final long start = System.nanoTime();
        private final long trialNanos;
        private final boolean leaps;
        private long markedNanos;
        private double markedMatches;
        double nanosPerMatch;

        Stopwatch(long trialNanos, boolean leaps) {
            this.trialNanos = trialNanos;
            this.leaps = leaps;
        }

        void duringMatch(double matches) {
            if (!leaps) {
                completed(matches);
            } else if (System.nanoTime() - start > OVERRUN_FOR_LEAPS * trialNanos) {
                completed(Math.floor(matches) + 0.5);
            }
        }

        void completed(double matches) {
            long elapsed = System.nanoTime() - start;
            if (elapsed > trialNanos && matches > markedMatches) {
                nanosPerMatch = (double) (elapsed - markedNanos) / (matches - markedMatches);
                throw new TimeUp();
            }
            // Measuring starts at the last report in the first half of the trial. The time up to the very first report
            // is left out even if that report comes later, because that time includes class loading.
            if (elapsed < trialNanos / 2 || markedNanos == 0) {
                markedNanos = elapsed;
                markedMatches = matches;
            }
        }
    }
}
