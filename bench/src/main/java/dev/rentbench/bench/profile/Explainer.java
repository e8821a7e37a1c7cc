package dev.rentbench.bench.profile;

import dev.rentbench.bench.forks.BenchmarkCase;
import dev.rentbench.bench.forks.Concurrently;
import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.regression.Change;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.results.Score;
import dev.rentbench.experiments.files.Digests;
import dev.rentbench.experiments.files.OutputFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Profiles both revisions on the benchmarks that changed, for {@code bench --against --explain}. */
public final class Explainer {
    /** Only this many benchmarks are profiled, because one change to shared code can slow down hundreds. */
    static final int MOST_PROFILED = 5;

    /** The profiles are compared after these numbers of forks of each revision, until some method stands out. */
    private static final List<Integer> LOOKS = List.of(4, 10);

    /** The chance of naming any unchanged method of a benchmark. The looks share it equally. */
    private static final double ALPHA = 0.05;

    private static final String FOLDER = "explain";
    private static final int LONGEST_FILE_STEM = 100;

    /** Runs profiled JMH forks of one revision. */
    @FunctionalInterface
    public interface Forks {
        Fork profile(BenchmarkCase entry, boolean onlyJfr) throws InterruptedException;
    }

    /** The samples of one fork: all of them as the profiler wrote them, and the profile of the timed ones. */
    public record Fork(String profiler, CollapsedStacks stacks, Profile profile) {}

    private final Forks older;
    private final Forks newer;
    private final Path directory;
    private final Consumer<String> note;
    private final Consumer<String> warn;

    /** Creates an explainer that keeps the raw stacks under {@code directory}. */
    public Explainer(Forks older, Forks newer, Path directory, Consumer<String> note, Consumer<String> warn) {
        this.older = older;
        this.newer = newer;
        this.directory = directory;
        this.note = note;
        this.warn = warn;
    }

    /**
     * Returns an explanation for each benchmark that is slower or faster: the slower ones first, and the largest change
     * first among each. If a benchmark could not be profiled, its explanation says why, and nothing is thrown.
     */
    public List<Explanation> explain(List<Change> changes) throws InterruptedException {
        List<Change> changed = changes.stream()
                .filter(change -> change.verdict() == Verdict.SLOWER || change.verdict() == Verdict.FASTER)
                .sorted(Comparator.comparing((Change change) -> change.verdict() == Verdict.FASTER)
                        .thenComparingDouble(change -> -Math.abs(Math.log(change.slowdown()))))
                .toList();
        List<Explanation> explanations = new ArrayList<>();
        for (Change change : changed) {
            if (explanations.size() < MOST_PROFILED) {
                note.accept("Profiling " + change.id().shortName() + " in both revisions (" + (explanations.size() + 1)
                        + " of " + Math.min(MOST_PROFILED, changed.size()) + ").");
                explanations.add(explain(change));
            } else {
                explanations.add(unprofiled(
                        change,
                        "Only " + MOST_PROFILED + " benchmarks are profiled in one run. Narrow the pattern to explain"
                                + " the others."));
            }
        }
        return explanations;
    }

    private Explanation explain(Change change) throws InterruptedException {
        String name = change.id().shortName();
        try {
            try {
                return profile(change, false);
            } catch (Jmh.Failure failure) {
                // Native code that cannot run on a machine may crash the fork, instead of failing to load.
                warn.accept("under the profiler, " + failure.getMessage() + "; trying Java Flight Recorder");
                return profile(change, true);
            }
        } catch (RuntimeException failure) {
            warn.accept("cannot explain " + name + ": " + failure.getMessage());
            return unprofiled(change, "Profiling failed: " + failure.getMessage());
        }
    }

    private Explanation profile(Change change, boolean onlyJfr) throws InterruptedException {
        BenchmarkCase entry =
                new BenchmarkCase(change.id().benchmark(), change.id().params());
        ProfileDifference.Timing timing = timing(change);
        List<Fork> before = new ArrayList<>();
        List<Fork> after = new ArrayList<>();
        List<Explanation.MovedMethod> moved = List.of();
        for (int look = 0; look < LOOKS.size() && moved.isEmpty(); look++) {
            if (look > 0) {
                note.accept("No method stands out after " + before.size() + " forks, so profiling goes on to "
                        + LOOKS.get(look) + ".");
            }
            while (before.size() < LOOKS.get(look)) {
                // Both forks run at once to save time. That slows them, but hardly changes a method's share.
                List<Fork> pair = Concurrently.<Fork>run(
                        List.of(() -> older.profile(entry, onlyJfr), () -> newer.profile(entry, onlyJfr)));
                if (pair.stream().anyMatch(fork -> fork.profile().samples() == 0)) {
                    throw new Jmh.Failure(entry.name() + " gave no samples");
                }
                before.add(pair.get(0));
                after.add(pair.get(1));
            }
            moved = new ProfileDifference(profiles(before), profiles(after), timing).moved(ALPHA / LOOKS.size());
        }
        String stem = fileStem(entry.name());
        return new Explanation(
                entry.name(),
                save(before, timing.before(), stem + ".before.collapsed"),
                save(after, timing.after(), stem + ".after.collapsed"),
                moved,
                caveat(moved, after.get(0).profiler()));
    }

    private static String caveat(List<Explanation.MovedMethod> moved, String profiler) {
        if (moved.isEmpty()) {
            return "No method moved by more than the noise. The change may be spread over many methods.";
        }
        return profiler.equals(StackSampler.FLIGHT_RECORDER)
                ? profiler + " misses many samples in native and intrinsic code, so a change there may be spread over"
                        + " other methods."
                : "";
    }

    private Explanation.Side save(List<Fork> forks, double nanos, String name) {
        OutputFile.createDirectory(directory.resolve(FOLDER));
        String file = FOLDER + "/" + name;
        forks.stream()
                .map(Fork::stacks)
                .reduce(CollapsedStacks::plus)
                .orElseThrow()
                .write(directory.resolve(file));
        return new Explanation.Side(
                nanos, Profile.mean(profiles(forks)), forks.size(), forks.get(0).profiler(), file);
    }

    /** Returns a file name that is safe on any system. A digest keeps apart names that differ only in punctuation. */
    private static String fileStem(String benchmark) {
        String safe = benchmark.replaceAll("[^A-Za-z0-9.]+", "-");
        return safe.substring(0, Math.min(LONGEST_FILE_STEM, safe.length())) + "-"
                + Digests.of(benchmark).substring(0, 6);
    }

    private static List<Profile> profiles(List<Fork> forks) {
        return forks.stream().map(Fork::profile).toList();
    }

    private static Explanation unprofiled(Change change, String reason) {
        ProfileDifference.Timing timing = timing(change);
        return new Explanation(
                change.id().shortName(),
                Explanation.Side.unprofiled(timing.before()),
                Explanation.Side.unprofiled(timing.after()),
                List.of(),
                reason);
    }

    private static ProfileDifference.Timing timing(Change change) {
        Score score = new Score(change.id(), change.before(), change.unit(), List.of(), Map.of(), Map.of());
        double nanos = change.id().isThroughput()
                ? 1 / score.in("ops/ns").value()
                : score.in("ns/op").value();
        return new ProfileDifference.Timing(nanos, change.slowdown(), change.low(), change.high());
    }
}
