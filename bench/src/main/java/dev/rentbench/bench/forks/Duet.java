package dev.rentbench.bench.forks;

import dev.rentbench.bench.results.JmhJson;
import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.files.TemporaryDirectory;
import dev.rentbench.experiments.sweep.ThreadWorkers;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import tools.jackson.databind.node.ObjectNode;

/**
 * Runs two forks at once that take turns of a few milliseconds. A shared machine's speed swings by a third within
 * seconds, which forks that run one after the other cannot cancel.
 */
public final class Duet {
    /** A benchmark as one build runs it. */
    public record Part(Jmh jmh, BenchmarkCase entry) {}

    /** One fork of each part, as elements of JMH's JSON. */
    public record Pair(ObjectNode first, ObjectNode second) {}

    /** Much shorter, and handing over would show in the scores. */
    private static final double TURN_MILLIS = 10;

    private static final int FEWEST_TURNS = 9;
    private static final int MOST_TURNS = 100;

    /** A trial run is only to learn roughly how long a call takes. */
    private static final long TRIAL_MILLIS = 100;

    private final Part first;
    private final Part second;
    private final List<String> turns;

    private Duet(Part first, Part second, List<String> turns) {
        this.first = first;
        this.second = second;
        this.turns = turns;
    }

    /**
     * Tries each part, and cuts the time that a fork measures into turns that hold a call of the slower.
     *
     * @throws Jmh.Failure if a part cannot run
     */
    public static Duet rehearsed(Part first, Part second, long measuredMillis) throws InterruptedException {
        String trial = Math.min(TRIAL_MILLIS, measuredMillis) + "ms";
        List<String> brief = List.of("-wi", "1", "-w", trial, "-i", "1", "-r", trial, "-si", "false");
        Pair tried = together(
                () -> first.jmh().withOptions(brief).run(first.entry(), 1),
                () -> second.jmh().withOptions(brief).run(second.entry(), 1));
        double callMillis = Math.max(callMillis(tried.first()), callMillis(tried.second()));
        long count = Math.max(
                FEWEST_TURNS, Math.min(MOST_TURNS, (long) (measuredMillis / Math.max(TURN_MILLIS, callMillis))));
        return new Duet(
                first, second, List.of("-i", "" + count, "-r", 1000 * measuredMillis / count + "us", "-si", "false"));
    }

    public Pair play(boolean firstLeads) throws InterruptedException {
        try (TemporaryDirectory stage = new TemporaryDirectory(first.jmh().scratch())) {
            copyProfilerTo(stage.path());
            return together(fork(first, firstLeads, stage.path()), fork(second, !firstLeads, stage.path()));
        }
    }

    private Callable<ObjectNode> fork(Part part, boolean leads, Path stage) {
        Jmh jmh = part.jmh();
        List<String> options = new ArrayList<>(jmh.options());
        options.addAll(turns);
        options.addAll(List.of(
                "-prof", TakingTurns.class.getName() + ":" + (leads ? TakingTurns.LEADER : TakingTurns.FOLLOWER)));
        return () -> new Jmh(stage + File.pathSeparator + jmh.classPath(), options, jmh.forkFlags(), stage)
                .run(part.entry(), 1);
    }

    /** If one fails the other is ended, since it would wait for its turn. */
    private static Pair together(Callable<ObjectNode> first, Callable<ObjectNode> second) throws InterruptedException {
        ExecutorService threads = Executors.newFixedThreadPool(2, ThreadWorkers::daemon);
        try {
            CompletionService<ObjectNode> forks = new ExecutorCompletionService<>(threads);
            Future<ObjectNode> one = forks.submit(first);
            Future<ObjectNode> other = forks.submit(second);
            forks.take().get();
            return new Pair(one.get(), other.get());
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } finally {
            threads.shutdownNow();
            threads.awaitTermination(1, TimeUnit.MINUTES);
        }
    }

    /** A harness that batches its operations takes far less than a turn for a batch. */
    private static double callMillis(ObjectNode fork) {
        return 1000 / JmhJson.score(fork, "a trial").in("ops/s").value();
    }

    private static void copyProfilerTo(Path classPath) {
        String name = TakingTurns.class.getName().replace('.', '/') + ".class";
        try (InputStream bytes = Objects.requireNonNull(TakingTurns.class.getResourceAsStream("/" + name))) {
            Files.createDirectories(classPath.resolve(name).resolveSibling(""));
            Files.copy(bytes, classPath.resolve(name));
        } catch (IOException e) {
            throw FileErrors.writing(classPath, e);
        }
    }
}
