package dev.rentbench.experiments.process;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Creates the learners of one {@code --process} flag. Closing the factory ends all of its processes. */
public final class ProcessFactory implements LearnerFactory, AutoCloseable {
    private final ProcessCommand command;
    private final Optional<String> codeDigest;
    /**
     * Stands in for the digest of the learner's code when that code cannot be found. It is random, so results stored by
     * earlier runs are never reused.
     */
    private final String randomDigest = UUID.randomUUID().toString();

    private final ProcessPool pool;

    /** Checks that the command names a program, and computes the digest of its code. No process is started yet. */
    public ProcessFactory(ProcessCommand command) {
        this.command = command;
        List<String> words = command.words();
        ProcessCode code = new ProcessCode(words, command.directory());
        codeDigest = code.digest();
        pool = new ProcessPool(command, words, code);
    }

    @Override
    public Learner create(Agent agent) {
        return new ProcessLearner(command.name(), pool, agent);
    }

    public ProcessCommand command() {
        return command;
    }

    public Definition<LearnerFactory> definition() {
        return Definition.of(command.name(), "A process: " + command.command().replaceAll("\\p{Cc}", " "), this);
    }

    /**
     * Returns the digest under which this learner's results are stored. It changes when any source file that was found
     * for the command changes, and on every run if none was found.
     */
    public String digest() {
        return codeDigest.orElse(randomDigest);
    }

    /** Describes the command and the digest of its code in one line, for the list of inputs that a run records. */
    public String describe() {
        return command.name() + " runs " + command.command()
                + codeDigest.map(digest -> ", whose code has SHA-256 " + digest).orElse("");
    }

    public Optional<String> warning() {
        return codeDigest.isPresent()
                ? Optional.empty()
                : Optional.of("the command of " + command.name() + " names no source file, so a change to its code"
                        + " cannot be detected; its matches are never resumed");
    }

    @Override
    public void close() {
        pool.close();
    }
}
