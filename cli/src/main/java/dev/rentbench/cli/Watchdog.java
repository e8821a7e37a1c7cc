package dev.rentbench.cli;

import dev.rentbench.audit.search.Deadline;
import dev.rentbench.core.RuleViolationException;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.experiments.plan.Heartbeat;
import dev.rentbench.experiments.sweep.ThreadWorkers;
import dev.rentbench.experiments.text.Figures;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Detects matches that have stopped making progress, such as a plug-in in an endless loop. It warns about such a match,
 * and gives up once the {@code --patience} limit or the time budget has passed. Only one thread may use a watchdog at a
 * time.
 */
final class Watchdog {
    static final Parameter PATIENCE = Parameter.derived(
            "patience", "no limit", "stop the command if a match makes no progress for this many seconds");

    private static final double WARNING_SECONDS = 10;
    private static final int MAX_WARNINGS = 4;
    private static final long CHECK_MILLIS = 200;

    /**
     * Once the time budget is spent, a match may go this many seconds without progress before the command gives up. A
     * healthy match reports progress thousands of times as often.
     */
    private static final double PATIENCE_AFTER_BUDGET = 3;

    /**
     * The time between two checks counts as at most this long. A longer gap means that the machine slept or the JVM was
     * suspended, which is not the fault of any match.
     */
    private static final double LONGEST_GAP_SECONDS = 1;

    /**
     * How many times a match had reported progress at the latest check, and how many seconds that count has stayed the
     * same.
     */
    private record Stall(long beats, double seconds) {}

    private final Console console;
    private final double patience;
    private final Deadline budget;
    private final Set<Heartbeat> warnedOf = new HashSet<>();
    private Map<Heartbeat, Stall> stalls = Map.of();
    private long lastCheck = System.nanoTime();
    private Optional<String> reasonToGiveUp = Optional.empty();

    private Watchdog(Console console, double patience, Deadline budget) {
        this.console = console;
        this.patience = patience;
        this.budget = budget;
    }

    static Watchdog of(Setting flags, Console console) {
        return of(flags, Optional.empty(), console);
    }

    static Watchdog of(Setting flags, Optional<Double> budgetSeconds, Console console) {
        return new Watchdog(
                console,
                flags.find(PATIENCE)
                        .map(given -> given.number("from 1 to 1e6 seconds", seconds -> seconds >= 1 && seconds <= 1e6))
                        .orElse(Double.POSITIVE_INFINITY),
                budgetSeconds.map(Deadline::after).orElseGet(Deadline::none));
    }

    /**
     * Runs the work on a daemon thread and returns its result. If the watchdog gives up on a stuck match, this throws
     * and abandons the thread.
     */
    <T> T watch(Callable<T> work) throws InterruptedException {
        return watch(work, this::throwIfGivingUp);
    }

    /**
     * Runs the work on a daemon thread and returns its result. Meanwhile the calling thread runs {@code check} several
     * times a second, and the check may throw to abandon the work.
     */
    static <T> T watch(Callable<T> work, Runnable check) throws InterruptedException {
        FutureTask<T> task = new FutureTask<>(work);
        ThreadWorkers.daemon(task).start();
        while (true) {
            try {
                return task.get(CHECK_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                check.run();
            } catch (ExecutionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
            }
        }
    }

    /** Checks the running matches, and returns whether the command should give up. Call this several times a second. */
    boolean givesUp() {
        long now = System.nanoTime();
        if (reasonToGiveUp.isEmpty() && now - lastCheck >= TimeUnit.MILLISECONDS.toNanos(CHECK_MILLIS / 2)) {
            checkMatches(Math.min(LONGEST_GAP_SECONDS, (double) (now - lastCheck) / 1e9));
            lastCheck = now;
        }
        return reasonToGiveUp.isPresent();
    }

    void throwIfGivenUp() {
        reasonToGiveUp.ifPresent(reason -> {
            throw new RuleViolationException(reason);
        });
    }

    private void throwIfGivingUp() {
        if (givesUp()) {
            throwIfGivenUp();
        }
    }

    private void checkMatches(double secondsSinceLast) {
        Map<Heartbeat, Stall> next = new HashMap<>();
        for (Heartbeat heartbeat : Heartbeat.open()) {
            Stall before = stalls.get(heartbeat);
            long beats = heartbeat.beats();
            double seconds = before != null && before.beats() == beats ? before.seconds() + secondsSinceLast : 0;
            next.put(heartbeat, new Stall(beats, seconds));
            if (seconds >= patience) {
                reasonToGiveUp = Optional.of("gave up after " + describeStall(heartbeat, seconds));
            } else if (seconds >= PATIENCE_AFTER_BUDGET && budget.secondsLeft() < 0) {
                reasonToGiveUp = Optional.of("the budget is spent, with " + describeStall(heartbeat, seconds));
            } else if (seconds >= WARNING_SECONDS && warnedOf.size() < MAX_WARNINGS && warnedOf.add(heartbeat)) {
                console.warn(describeStall(heartbeat, seconds)
                        + "; the match is stuck or very slow. Press Ctrl-C to stop, or set a limit with --patience");
            }
        }
        stalls = next;
    }

    private static String describeStall(Heartbeat heartbeat, double seconds) {
        return "no progress for " + Figures.duration(seconds) + " in " + heartbeat.describe();
    }
}
