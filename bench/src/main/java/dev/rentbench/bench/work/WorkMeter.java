package dev.rentbench.bench.work;

import dev.rentbench.bench.counting.CaseList;
import dev.rentbench.bench.counting.CaseResult;
import dev.rentbench.bench.counting.WorkCase;
import dev.rentbench.bench.forks.Build;
import dev.rentbench.bench.forks.Checkout;
import dev.rentbench.experiments.sweep.ThreadWorkers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Has any build of rentbench play seeded matches, and returns how each was played and the work that it took.
 *
 * @param plugins the jars of the user's own learners and principals
 * @param cache the directory in which each build's results are kept
 */
public record WorkMeter(List<Path> plugins, Path cache) {
    /** Each JVM loads and compiles the same classes, so a further one pays off only with this many cases to play. */
    private static final int CASES_PER_JVM = 150;

    /** Returns a meter that keeps its results in the user's cache, beside the builds of other revisions. */
    public static WorkMeter of(List<Path> plugins) {
        return new WorkMeter(plugins, Checkout.cache().resolveSibling("work"));
    }

    /** Returns the names of the cases that the build can play. */
    public List<String> cases(Build build) throws InterruptedException {
        return measure(build, name -> false, (done, all) -> {}).available();
    }

    /**
     * Plays the selected cases, except those that the same build has played before.
     *
     * @param progress receives the number of cases played so far, and the number to be played
     */
    public WorkRun measure(Build build, Predicate<String> selected, BiConsumer<Long, Long> progress)
            throws InterruptedException {
        return measure(build, selected, progress, true);
    }

    /** Plays all of the selected cases, whatever the cache holds. */
    public WorkRun measureAfresh(Build build, Predicate<String> selected, BiConsumer<Long, Long> progress)
            throws InterruptedException {
        return measure(build, selected, progress, false);
    }

    private WorkRun measure(Build build, Predicate<String> selected, BiConsumer<Long, Long> progress, boolean reuses)
            throws InterruptedException {
        WorkCache file = WorkCache.of(build, plugins, cache);
        Optional<WorkCache.Entry> kept = file.read();
        try (CountingProcess first = new CountingProcess(build, plugins)) {
            CaseList list = kept.isPresent() ? kept.get().list() : first.list();
            Map<String, CaseResult> results =
                    new ConcurrentHashMap<>(kept.map(WorkCache.Entry::results).orElse(Map.of()));
            List<String> available = Stream.concat(Stream.of(RunCommandCheck.NAME), list.cases().stream())
                    .toList();
            List<String> wanted = available.stream().filter(selected).toList();
            List<String> missing = wanted.stream()
                    .filter(name -> !reuses || !results.containsKey(name))
                    .toList();
            AtomicLong played = new AtomicLong();
            play(build, list, missing, first, (name, result) -> {
                results.put(name, result);
                progress.accept(played.incrementAndGet(), (long) missing.size());
            });
            if (kept.isEmpty() || !missing.isEmpty()) {
                // A failure may have been the machine's fault, so it is not kept.
                Map<String, CaseResult> sound = new LinkedHashMap<>(results);
                sound.values().removeIf(result -> !result.failure().isEmpty());
                file.write(new WorkCache.Entry(list, sound));
            }
            Map<String, CaseResult> ordered = new LinkedHashMap<>();
            wanted.forEach(name -> ordered.put(name, Objects.requireNonNull(results.get(name))));
            return new WorkRun(ordered, available, list.warnings());
        }
    }

    /** Shares the cases among JVMs. One JVM plays all of a learner's cases, so that only it compiles that learner. */
    private void play(
            Build build, CaseList list, List<String> names, CountingProcess first, BiConsumer<String, CaseResult> done)
            throws InterruptedException {
        Queue<List<String>> byLearner = new ConcurrentLinkedQueue<>(names.stream()
                .filter(name -> !name.equals(RunCommandCheck.NAME))
                .collect(Collectors.groupingBy(
                        name -> WorkCase.named(name).learner(), LinkedHashMap::new, Collectors.toList()))
                .values());
        int jvms = Math.min(Runtime.getRuntime().availableProcessors(), 1 + names.size() / CASES_PER_JVM);
        List<CountingProcess> processes = new ArrayList<>(List.of(first));
        ExecutorService threads = Executors.newFixedThreadPool(jvms, ThreadWorkers::daemon);
        try {
            while (processes.size() < jvms) {
                processes.add(new CountingProcess(build, plugins));
            }
            CompletionService<Boolean> workers = new ExecutorCompletionService<>(threads);
            for (CountingProcess process : processes) {
                workers.submit(() -> {
                    if (process.equals(first) && names.contains(RunCommandCheck.NAME)) {
                        done.accept(RunCommandCheck.NAME, RunCommandCheck.play(build, list));
                    }
                    for (List<String> cases = byLearner.poll(); cases != null; cases = byLearner.poll()) {
                        for (String name : cases) {
                            done.accept(name, process.count(name));
                        }
                    }
                    return true;
                });
            }
            for (int ended = 0; ended < jvms; ended++) {
                workers.take().get();
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } finally {
            threads.shutdownNow();
            processes.forEach(CountingProcess::close);
        }
    }
}
