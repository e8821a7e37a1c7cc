package dev.rentbench.bench.forks;

import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.text.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/**
 * Benchmarks the working tree against another revision, for {@code bench --against}. It writes their results to {@code
 * after.json} and {@code before.json}.
 */
public final class RevisionGate {
    /** A runnable build, with the commit and machine that are recorded beside its results. */
    public record Revision(Build build, Provenance provenance) {}

    /**
     * What to measure, and for how long.
     *
     * @param selection the arguments of {@code bench} that load plug-ins and select benchmarks
     * @param measuredMillis how long each fork measures
     * @param mostForks the most pairs of forks that one benchmark gets
     * @param threshold the smallest change that matters, such as 0.05 for 5%
     */
    public record Request(List<String> selection, long measuredMillis, int mostForks, double threshold) {}

    private final Revision before;
    private final Revision after;
    private final MonitoredForks older;
    private final MonitoredForks newer;
    private final Request request;
    private final Map<BenchmarkCase, PairedForks> pairs = new LinkedHashMap<>();
    private final List<ObjectNode> onlyBefore = new ArrayList<>();
    private final List<ObjectNode> onlyAfter = new ArrayList<>();
    private Consumer<String> warn = warning -> {};
    private LoadWatch watch = new LoadWatch(warn);

    /** Uses the options of {@code jmh} for both revisions, but replaces its class path with each revision's own. */
    public RevisionGate(Revision before, Revision after, Jmh jmh, Request request) {
        this(before, after, jmh, request, Profiles.none());
    }

    /** Also runs the user's profilers in every measured fork. */
    public RevisionGate(Revision before, Revision after, Jmh jmh, Request request, Profiles profiles) {
        this.before = before;
        this.after = after;
        this.request = request;
        older = new MonitoredForks(jmh.of(before.build()), profiles, "before");
        newer = new MonitoredForks(jmh.of(after.build()), profiles, "after");
    }

    /**
     * Tries each selected benchmark in both revisions, to find those that can be compared. Call this before {@link
     * #run}.
     *
     * @param warn receives the warnings of both methods as they arise, such as that the machine is busy
     */
    public void prepare(Consumer<String> warn) throws InterruptedException {
        prepare(warn, new LoadWatch(warn));
    }

    /** Prepares as {@link #prepare(Consumer)} does, but goes on with a watch that has already checked the machine. */
    public void prepare(Consumer<String> warn, LoadWatch watch) throws InterruptedException {
        this.warn = warn;
        this.watch = watch;
        watch.check();
        List<BenchmarkCase> inWorkingTree = after.build().benchmarks(request.selection());
        List<BenchmarkCase> inOlder = before.build().benchmarks(request.selection());
        for (BenchmarkCase entry : inWorkingTree) {
            prepare(entry, inOlder.contains(entry));
            watch.check();
        }
        if (pairs.isEmpty()) {
            throw new BadInputException(
                    "--against: " + before.provenance().shortCommit() + " and the working tree have none of these"
                            + " benchmarks in common; 'rentbench bench --list' prints them all");
        }
        measureRemoved(inOlder);
    }

    public Comparison run(Path directory, BiConsumer<Long, Long> progress) throws InterruptedException {
        return run(directory, progress, (older, newer) -> {});
    }

    /** Also hands both revisions' results so far to {@code afterRound}, each time that they have been saved. */
    public Comparison run(Path directory, BiConsumer<Long, Long> progress, BiConsumer<JmhFile, JmhFile> afterRound)
            throws InterruptedException {
        InterleavedForks forks = new InterleavedForks(this::runPair, request.mostForks(), watch::isBusy);
        String pairing = UUID.randomUUID().toString();
        Provenance ofBefore = before.provenance().interleaved(pairing, forks.looks());
        Provenance ofAfter = after.provenance().interleaved(pairing, forks.looks());
        Path beforeFile = directory.resolve("before.json");
        Path afterFile = directory.resolve("after.json");
        forks.run(List.copyOf(pairs.keySet()), request.threshold(), progress, () -> {
            Jmh.save(
                    concat(forks.results(PairedForks.Results::first), onlyBefore),
                    ofBefore.under(watch.load()),
                    beforeFile);
            Jmh.save(
                    concat(forks.results(PairedForks.Results::second), onlyAfter),
                    ofAfter.under(watch.load()),
                    afterFile);
            afterRound.accept(JmhFile.read(beforeFile), JmhFile.read(afterFile));
        });
        List<String> abandoned =
                forks.abandoned().stream().map(BenchmarkCase::name).toList();
        if (!abandoned.isEmpty()) {
            warn.accept("stopped timing " + Figures.list(abandoned, 2) + " early, because on this busy machine even "
                    + request.mostForks() + " pairs of forks are unlikely to give a verdict");
        }
        return Comparison.of(JmhFile.read(beforeFile), JmhFile.read(afterFile), request.threshold());
    }

    private PairedForks.Results runPair(BenchmarkCase entry, boolean beforeLeads) throws InterruptedException {
        PairedForks.Results pair = Objects.requireNonNull(pairs.get(entry)).run(beforeLeads);
        watch.check(List.of(pair.first(), pair.second()));
        return pair;
    }

    /**
     * Tries a benchmark in both revisions. If that fails, the benchmark counts as newly added, and is measured once in
     * the working tree alone.
     */
    private void prepare(BenchmarkCase entry, boolean listedBefore) throws InterruptedException {
        try {
            PairedForks.Target first = new PairedForks.Target(older, entry);
            pairs.put(
                    entry,
                    PairedForks.calibrated(first, new PairedForks.Target(newer, entry), request.measuredMillis()));
        } catch (Jmh.Failure failure) {
            onlyAfter.add(once(newer, entry));
            if (listedBefore) {
                warn.accept("in the older revision, " + failure.getMessage() + "; it counts as added");
            }
        }
    }

    private void measureRemoved(List<BenchmarkCase> inOlder) throws InterruptedException {
        List<BenchmarkCase> removed = new ArrayList<>(inOlder);
        removed.removeAll(pairs.keySet());
        if (!removed.isEmpty()) {
            // A benchmark that has only been dropped from the --quick set has not been removed.
            List<String> withoutQuick = new ArrayList<>(request.selection());
            withoutQuick.removeIf("--quick"::equals);
            removed.removeAll(after.build().benchmarks(withoutQuick));
        }
        for (BenchmarkCase entry : removed) {
            try {
                onlyBefore.add(once(older, entry));
            } catch (Jmh.Failure failure) {
                warn.accept("a benchmark that only the older revision has was left out: " + failure.getMessage());
            }
        }
    }

    private ObjectNode once(MonitoredForks side, BenchmarkCase entry) throws InterruptedException {
        return side.withMoreOptions(List.of("-i", "1", "-r", request.measuredMillis() + "ms"))
                .run(entry, 1);
    }

    private static <T> List<T> concat(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
