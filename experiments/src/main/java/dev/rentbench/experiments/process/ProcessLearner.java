package dev.rentbench.experiments.process;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.RuleViolationException;
import dev.rentbench.core.text.Spelling;
import java.io.Closeable;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/** One match of a process. It takes a process only when asked to act, and gives it back at the horizon or when closed. */
final class ProcessLearner implements Learner, Closeable {
    private final String name;
    private final ProcessPool pool;
    private final Agent agent;
    private @Nullable Conversation conversation;
    private String question;

    ProcessLearner(String name, ProcessPool pool, Agent agent) {
        this.name = name;
        this.pool = pool;
        this.agent = agent;
        // 31 bits, which every language's generator takes as a seed.
        question = "start " + agent.game().actions() + " " + agent.game().horizon() + " " + agent.type() + " "
                + (agent.random().nextLong() >>> 33);
    }

    @Override
    public int act(long period) {
        try {
            if (conversation == null) {
                conversation = pool.lease(this);
                conversation.checkSilence();
            }
            int action = conversation.ask(question, agent.game().actions());
            if (period == agent.game().horizon()) {
                conversation.checkSilence();
                close();
            }
            return action;
        } catch (Conversation.Broken broken) {
            throw failure(broken, period);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        question = won + " " + paid;
    }

    @Override
    public void close() {
        if (conversation != null) {
            pool.release(conversation);
            conversation = null;
        }
    }

    private RuleViolationException failure(Conversation.Broken broken, long period) {
        pool.waitIfShuttingDown();
        String errors = "";
        if (conversation != null) {
            pool.forget(conversation);
            errors = conversation.abort();
            conversation = null;
        }
        return new RuleViolationException("in period " + period + " the process " + Spelling.quote(name) + " "
                + broken.getMessage() + (errors.isEmpty() ? "" : ". Its stderr ends: " + errors));
    }
}
