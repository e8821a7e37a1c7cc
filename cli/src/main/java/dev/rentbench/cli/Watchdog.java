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

/** Names a match that has stopped making progress, and gives up on it at a limit. It belongs to one thread at a time. */
final class Watchdog {
    static final Parameter PATIENCE = Parameter.derived(
            "patience", "no limit", "the seconds for which a match may make no progress before the command stops");

    private static final double WARNING_SECONDS = 10;
    private static final int MOST_WARNINGS = 4;
    private static final long LOOK_MILLIS = 200;

    /** Once a budget is spent, a match is given only so long. A sound one beats thousands of times as often. */
    private static final double PATIENCE_AFTER_BUDGET = 3;

    /** A look that comes later than this finds a machine that was asleep, or a JVM that was stopped. */
    private static final double LONGEST_GAP_SECONDS = 1;

    private record Silence(long beats, double seconds) {}

    private final Console console;
    private final double patience;
    private final Deadline budget;
    private final Set<Heartbeat> warnedOf = new HashSet<>();
    private Map<Heartbeat, Silence> silences = Map.of();
    private long lastLook = System.nanoTime();
    private Optional<String> verdict = Optional.empty();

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

    /** Does the work on a thread that can be left behind. */
    <T> T watch(Callable<T> work) throws InterruptedException {
        return watch(work, this::throwIfGivingUp);
    }

    /** The same, with a check of the caller's that runs several times a second and may throw. */
    static <T> T watch(Callable<T> work, Runnable check) throws InterruptedException {
        FutureTask<T> task = new FutureTask<>(work);
        ThreadWorkers.daemon(task).start();
        while (true) {
            try {
                return task.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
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

    /** Looks at the matches under way. To be asked several times a second. */
    boolean givesUp() {
        long now = System.nanoTime();
        if (verdict.isEmpty() && now - lastLook >= TimeUnit.MILLISECONDS.toNanos(LOOK_MILLIS / 2)) {
            look(Math.min(LONGEST_GAP_SECONDS, (double) (now - lastLook) / 1e9));
            lastLook = now;
        }
        return verdict.isPresent();
    }

    void throwIfGivenUp() {
        verdict.ifPresent(reason -> {
            throw new RuleViolationException(reason);
        });
    }

    private void throwIfGivingUp() {
        if (givesUp()) {
            throwIfGivenUp();
        }
    }

    private void look(double secondsSinceLast) {
        Map<Heartbeat, Silence> next = new HashMap<>();
        for (Heartbeat pulse : Heartbeat.open()) {
            Silence before = silences.get(pulse);
            long beats = pulse.beats();
            double seconds = before != null && before.beats() == beats ? before.seconds() + secondsSinceLast : 0;
            next.put(pulse, new Silence(beats, seconds));
            if (seconds >= patience) {
                verdict = Optional.of("gave up after " + stall(pulse, seconds));
            } else if (seconds >= PATIENCE_AFTER_BUDGET && budget.secondsLeft() < 0) {
                verdict = Optional.of("the budget is spent, with " + stall(pulse, seconds));
            } else if (seconds >= WARNING_SECONDS && warnedOf.size() < MOST_WARNINGS && warnedOf.add(pulse)) {
                console.warn(
                        stall(pulse, seconds) + "; it is stuck or very slow. Ctrl-C stops, and so would --patience");
            }
        }
        silences = next;
    }

    private static String stall(Heartbeat pulse, double seconds) {
        return "no progress for " + Figures.duration(seconds) + " in " + pulse.describe();
    }
}
