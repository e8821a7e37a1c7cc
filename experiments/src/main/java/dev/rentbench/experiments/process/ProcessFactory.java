package dev.rentbench.experiments.process;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The learner that a {@code --process} flag names. Closing it ends its processes. */
public final class ProcessFactory implements LearnerFactory, AutoCloseable {
    private final ProcessCommand command;
    private final Optional<String> codeDigest;
    /** Stands in for the digest of unknown code, and so matches no stored result. */
    private final String nonce = UUID.randomUUID().toString();

    private final ProcessPool pool;

    /** Checks the command, and starts nothing. */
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

    /** Changes whenever the code may have. */
    public String digest() {
        return codeDigest.orElse(nonce);
    }

    /** For a result's list of inputs. */
    public String describe() {
        return command.name() + " runs " + command.command()
                + codeDigest.map(digest -> ", whose code has SHA-256 " + digest).orElse("");
    }

    public Optional<String> warning() {
        return codeDigest.isPresent()
                ? Optional.empty()
                : Optional.of("the command of " + command.name()
                        + " names no file of code, so a change to it would go unseen; its matches are never resumed");
    }

    @Override
    public void close() {
        pool.close();
    }
}
