package dev.rentbench.bench.forks;

import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.core.BadInputException;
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

/** Measures the working tree against another revision, and leaves {@code before.json} and {@code after.json}. */
public final class RevisionGate {
    /** A build, and what a result says of it. */
    public record Revision(Build build, Provenance provenance) {}

    /**
     * What to measure, and how.
     *
     * @param picking the words of {@code bench} that load plug-ins and pick benchmarks
     * @param measuredMillis how long each fork measures
     */
    public record Request(List<String> picking, long measuredMillis, int mostForks, double threshold) {}

    private final Revision before;
    private final Revision after;
    private final Jmh older;
    private final Jmh newer;
    private final Request request;
    private final Map<BenchmarkCase, Duet> duets = new LinkedHashMap<>();
    private final List<ObjectNode> onlyBefore = new ArrayList<>();
    private final List<ObjectNode> onlyAfter = new ArrayList<>();
    private final List<String> playDifferences = new ArrayList<>();

    /** Takes JMH with its options, and gives it each build's class path. */
    public RevisionGate(Revision before, Revision after, Jmh jmh, Request request) {
        this.before = before;
        this.after = after;
        this.request = request;
        older = jmh.of(before.build());
        newer = jmh.of(after.build());
    }

    /** Finds out what each revision can run. It comes before {@link #run}. */
    public void rehearse(Consumer<String> warn) throws InterruptedException {

        List<BenchmarkCase> ours = after.build().benchmarks(Path.of(""), request.picking());
        List<BenchmarkCase> theirs = before.build().benchmarks(Path.of(""), request.picking());
        for (BenchmarkCase entry : ours) {
            rehearse(entry, theirs.contains(entry), warn);
        }
        if (duets.isEmpty()) {
            throw new BadInputException(
                    "--against: " + before.provenance().shortCommit()
                            + " and the working tree have none of these benchmarks in common; 'rentbench bench --list' prints them all");
        }
        measureRemoved(theirs, warn);
        playDifferences.addAll(PlayCheck.differences(before.build(), after.build(), newer.scratch()));
    }

    public Comparison run(Path directory, BiConsumer<Long, Long> progress) throws InterruptedException {

        InterleavedForks forks = new InterleavedForks(
                (entry, beforeLeads) -> Objects.requireNonNull(duets.get(entry)).play(beforeLeads),
                request.mostForks());
        String pairing = UUID.randomUUID().toString();
        Path beforeFile = directory.resolve("before.json");
        Path afterFile = directory.resolve("after.json");
        forks.run(List.copyOf(duets.keySet()), request.threshold(), progress, () -> {
            Jmh.save(
                    both(forks.beforeResults(), onlyBefore),
                    before.provenance().interleaved(pairing, forks.looks()),
                    beforeFile);
            Jmh.save(
                    both(forks.afterResults(), onlyAfter),
                    after.provenance().interleaved(pairing, forks.looks()),
                    afterFile);
        });
        return Comparison.of(JmhFile.read(beforeFile), JmhFile.read(afterFile), request.threshold())
                .withPlayDifferences(playDifferences);
    }

    /** What only the working tree can run is new, and is measured once. */
    private void rehearse(BenchmarkCase entry, boolean listedBefore, Consumer<String> warn)
            throws InterruptedException {
        try {
            duets.put(
                    entry,
                    Duet.rehearsed(new Duet.Part(older, entry), new Duet.Part(newer, entry), request.measuredMillis()));
        } catch (Jmh.Failure failure) {
            onlyAfter.add(once(newer, entry));
            if (listedBefore) {
                warn.accept("in the older revision, " + failure.getMessage() + "; it counts as added");
            }
        }
    }

    private void measureRemoved(List<BenchmarkCase> theirs, Consumer<String> warn) throws InterruptedException {
        List<BenchmarkCase> removed = new ArrayList<>(theirs);
        removed.removeAll(duets.keySet());
        if (!removed.isEmpty()) {
            // One that has only left the quick set is still there.
            List<String> allWords = request.picking().stream()
                    .filter(word -> !word.equals("--quick"))
                    .toList();
            removed.removeAll(after.build().benchmarks(Path.of(""), allWords));
        }
        for (BenchmarkCase entry : removed) {
            try {
                onlyBefore.add(once(older, entry));
            } catch (Jmh.Failure failure) {
                warn.accept("only the older revision has it, and there " + failure.getMessage());
            }
        }
    }

    private ObjectNode once(Jmh jmh, BenchmarkCase entry) throws InterruptedException {
        List<String> options = both(jmh.options(), List.of("-i", "1", "-r", request.measuredMillis() + "ms"));
        return jmh.withOptions(options).run(entry, 1);
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
