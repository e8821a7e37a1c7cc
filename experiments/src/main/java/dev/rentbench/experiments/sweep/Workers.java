package dev.rentbench.experiments.sweep;

import dev.rentbench.experiments.plan.PreparedExperiment;
import java.util.Iterator;
import java.util.function.LongConsumer;

/** Where matches are played: on this machine's threads, or on a cluster. */
public interface Workers extends AutoCloseable {
    /** Hears from the workers, on any thread. */
    @FunctionalInterface
    interface Listener {
        /** Returns what to tell of the periods that the task has played so far. */
        default LongConsumer started(Task task) {
            return periods -> {};
        }

        void finished(Task.Result result);
    }

    /** Starts workers somewhere else. An implementation is found through {@link java.util.ServiceLoader}. */
    interface Cluster {
        Workers connect(String master, PreparedExperiment prepared);
    }

    /** The workers have failed as a whole. */
    final class Lost extends RuntimeException {
        public Lost(String message) {
            super(message);
        }
    }

    /** How many tasks run at once. */
    int parallelism();

    /** About how long a task should take, in nanoseconds, to be worth handing out. */
    long taskNanos();

    /** Plays all the tasks, starting them in order, and returns when they are done. */
    void play(Iterator<Task> tasks, Listener listener) throws InterruptedException;

    @Override
    void close();
}
