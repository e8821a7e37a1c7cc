package dev.rentbench.bench.bisect;

import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.forks.LoadWatch;
import dev.rentbench.bench.forks.RevisionGate;
import dev.rentbench.bench.regression.Change;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.files.TemporaryDirectory;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Builds two commits and times them with a {@link RevisionGate}, as {@code bench --against} does.
 *
 * @param requests gives the request that selects the benchmarks of a pattern, or the user's own if there is no pattern
 */
public record GateTimer(
        Builds builds,
        Jmh jmh,
        Function<Optional<String>, RevisionGate.Request> requests,
        LoadWatch watch,
        Progress progress)
        implements TimingJudge.Timer {
    @Override
    public List<Reading> time(Commit before, Commit after, Set<String> names, double threshold)
            throws Unmeasurable, InterruptedException {
        List<RevisionGate.Revision> both = builds.withBoth(
                before,
                after,
                (commit, build) ->
                        new RevisionGate.Revision(build, builds.checkout().at(commit.hash())));
        RevisionGate gate = new RevisionGate(both.get(0), both.get(1), jmh, request(names, threshold));
        try (TemporaryDirectory results = new TemporaryDirectory(jmh.scratch())) {
            try {
                gate.prepare(progress::warn, watch);
            } catch (BadInputException noneInCommon) {
                return List.of();
            }
            return readings(
                    gate.run(results.path(), (done, most) -> progress.advance(done, most, "pairs of forks at most")));
        } catch (Jmh.Failure failure) {
            throw new Unmeasurable(
                    "timing " + before.shortHash() + " against " + after.shortHash() + ": " + failure.getMessage());
        }
    }

    private RevisionGate.Request request(Set<String> names, double threshold) {
        String exactly = names.stream().map(Pattern::quote).collect(Collectors.joining("|", "^(?:", ")$"));
        RevisionGate.Request asked = requests.apply(names.isEmpty() ? Optional.empty() : Optional.of(exactly));
        return new RevisionGate.Request(asked.selection(), asked.measuredMillis(), asked.mostForks(), threshold);
    }

    /** Puts first the benchmark whose slowdown is surest to be large, since noise is least likely to hide it. */
    private static List<Reading> readings(Comparison comparison) {
        return comparison.changes().stream()
                .filter(change -> change.verdict() != Verdict.ADDED && change.verdict() != Verdict.REMOVED)
                .sorted(Comparator.comparing(Change::verdict).thenComparingDouble(change -> -change.low()))
                .map(change -> Reading.ofTime(
                        change.id().shortName(), change.verdict(), change.slowdown(), change.low(), change.high()))
                .toList();
    }
}
