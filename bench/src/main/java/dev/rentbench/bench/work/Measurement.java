package dev.rentbench.bench.work;

import dev.rentbench.bench.counting.CaseList;
import dev.rentbench.bench.counting.CaseResult;
import dev.rentbench.bench.counting.WorkCase;
import dev.rentbench.bench.forks.Build;
import dev.rentbench.bench.forks.Concurrently;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The playing of one build's selected cases. It starts from what the cache holds for the build, and adds to that. */
final class Measurement {
    /** Each JVM loads and compiles the same classes, so a further one pays off only with this many cases to play. */
    private static final int CASES_PER_JVM = 150;

    private final Build build;
    private final List<Path> plugins;
    private final Predicate<String> selected;
    private final boolean afresh;
    private final WorkCache cache;
    private final Optional<CaseList> cachedList;
    private final Map<String, CaseResult> results;
    private final Map<String, Integer> digests;
    private final AtomicLong played = new AtomicLong();
    private volatile long toPlay;

    /** With {@code afresh}, every selected case is played, even if the cache has its result. */
    Measurement(WorkMeter meter, Build build, Predicate<String> selected, boolean afresh) {
        this.build = build;
        this.selected = selected;
        this.afresh = afresh;
        plugins = meter.plugins();
        cache = WorkCache.of(build, plugins, meter.cache());
        Optional<WorkCache.Entry> kept = cache.read();
        cachedList = kept.map(WorkCache.Entry::list);
        results = new ConcurrentHashMap<>(kept.map(WorkCache.Entry::results).orElse(Map.of()));
        digests = new HashMap<>(kept.map(WorkCache.Entry::digests).orElse(Map.of()));
    }

    boolean hasNothingToPlay() {
        return cachedList.filter(list -> missing(list).isEmpty()).isPresent();
    }

    long played() {
        return played.get();
    }

    /** Returns the number of cases to be played in all, which is 0 until the build has listed its cases. */
    long toPlay() {
        return toPlay;
    }

    WorkRun run(int mostJvms, Runnable afterCase) throws InterruptedException {
        CaseList list = hasNothingToPlay() ? cachedList.orElseThrow() : playMissing(mostJvms, afterCase);
        Map<String, CaseResult> wanted = new LinkedHashMap<>();
        names(list).filter(selected).forEach(name -> wanted.put(name, Objects.requireNonNull(results.get(name))));
        return new WorkRun(wanted, names(list).toList(), list.warnings(), digests);
    }

    private CaseList playMissing(int mostJvms, Runnable afterCase) throws InterruptedException {
        List<CountingProcess> processes = new ArrayList<>(List.of(new CountingProcess(build, plugins)));
        try {
            CaseList list =
                    cachedList.isPresent() ? cachedList.get() : processes.get(0).list();
            List<String> missing = missing(list);
            toPlay = missing.size();
            while (processes.size() < Math.min(mostJvms, 1 + missing.size() / CASES_PER_JVM)) {
                processes.add(new CountingProcess(build, plugins));
            }
            // One JVM plays all of a learner's cases, so that only that JVM has to compile the learner.
            Queue<List<String>> batches = new ConcurrentLinkedQueue<>(missing.stream()
                    .collect(Collectors.groupingBy(
                            name -> name.equals(RunCommandCheck.NAME)
                                    ? ""
                                    : WorkCase.named(name).learner(),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .values());
            Concurrently.run(processes.stream()
                            .map(process -> worker(process, list, batches, afterCase))
                            .toList())
                    .forEach(digests::putAll);
            // A failure may have been the machine's fault, so it is not kept.
            Map<String, CaseResult> sound = new LinkedHashMap<>(results);
            sound.values().removeIf(result -> !result.failure().isEmpty());
            cache.write(new WorkCache.Entry(list, sound, digests));
            return list;
        } finally {
            processes.forEach(CountingProcess::close);
        }
    }

    /** Returns a task that plays batches until none is left, and then returns the hashes of the JVM's methods. */
    private Callable<Map<String, Integer>> worker(
            CountingProcess process, CaseList list, Queue<List<String>> batches, Runnable afterCase) {
        return () -> {
            for (List<String> batch = batches.poll(); batch != null; batch = batches.poll()) {
                for (String name : batch) {
                    boolean isCommand = name.equals(RunCommandCheck.NAME);
                    results.put(name, isCommand ? RunCommandCheck.play(build, list) : process.count(name));
                    played.incrementAndGet();
                    afterCase.run();
                }
            }
            return process.digests();
        };
    }

    private List<String> missing(CaseList list) {
        return names(list)
                .filter(selected)
                .filter(name -> afresh || !results.containsKey(name))
                .toList();
    }

    private static Stream<String> names(CaseList list) {
        return Stream.concat(Stream.of(RunCommandCheck.NAME), list.cases().stream());
    }
}
