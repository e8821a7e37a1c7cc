package dev.rentbench.experiments.sweep;

import dev.rentbench.experiments.plan.PreparedExperiment;
import java.util.Iterator;
import java.util.function.LongConsumer;

/** Plays tasks in parallel, either on this machine's threads or on a cluster. */
public interface Workers extends AutoCloseable {
    /** Receives notice when tasks start and finish. Its methods may be called from any thread. */
    @FunctionalInterface
    interface Listener {
        /**
         * Notes that a task has started. Returns a callback that receives the number of periods that the task has
         * played so far.
         */
        default LongConsumer started(Task task) {
            return periods -> {};
        }

        void finished(Task.Result result);
    }

    /** Starts workers on a cluster. The implementation is found through {@link java.util.ServiceLoader}. */
    interface Cluster {
        Workers connect(String master, PreparedExperiment prepared);
    }

    /** Thrown when the workers themselves fail and the run cannot go on, as opposed to one match failing. */
    final class Lost extends RuntimeException {
        public Lost(String message) {
            super(message);
        }
    }

    /** Returns how many tasks can run at once. */
    int parallelism();

    /** Returns roughly how many nanoseconds a task should take to be worth the overhead of handing it out. */
    long taskNanos();

    /** Plays all the tasks, starting them in order, and returns when they are done. */
    void play(Iterator<Task> tasks, Listener listener) throws InterruptedException;

    @Override
    void close();
}
