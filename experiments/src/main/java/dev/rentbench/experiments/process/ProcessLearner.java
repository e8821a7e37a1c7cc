package dev.rentbench.experiments.process;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.RuleViolationException;
import dev.rentbench.core.text.Spelling;
import java.io.Closeable;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/**
 * A learner that plays one match by exchanging lines with an external process. It borrows a process from the pool on
 * its first action, and returns the process after the last period or when the learner is closed.
 */
final class ProcessLearner implements Learner, Closeable {
    private final String name;
    private final ProcessPool pool;
    private final Agent agent;
    private @Nullable Connection connection;
    private String nextMessage;

    ProcessLearner(String name, ProcessPool pool, Agent agent) {
        this.name = name;
        this.pool = pool;
        this.agent = agent;
        // The seed has only 31 bits, so that the random generator of any language accepts it.
        nextMessage = "start " + agent.game().actions() + " " + agent.game().horizon() + " " + agent.type() + " "
                + (agent.random().nextLong() >>> 33);
    }

    @Override
    public int act(long period) {
        try {
            if (connection == null) {
                connection = pool.lease(this);
                connection.checkNoExtraOutput();
            }
            int action = connection.ask(nextMessage, agent.game().actions());
            if (period == agent.game().horizon()) {
                connection.checkNoExtraOutput();
                close();
            }
            return action;
        } catch (Connection.Failure failure) {
            throw abort(failure, period);
        } finally {
            // The pool reclaims the process of a garbage-collected learner, which must not happen during this call.
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        nextMessage = won + " " + paid;
    }

    @Override
    public void close() {
        if (connection != null) {
            pool.release(connection);
            connection = null;
        }
    }

    private RuleViolationException abort(Connection.Failure failure, long period) {
        pool.waitIfShuttingDown();
        String stderr = "";
        if (connection != null) {
            pool.forget(connection);
            stderr = connection.abort();
            connection = null;
        }
        return new RuleViolationException("in period " + period + " the process " + Spelling.quote(name) + " "
                + failure.getMessage() + (stderr.isEmpty() ? "" : ". Its stderr ends: " + stderr));
    }
}
