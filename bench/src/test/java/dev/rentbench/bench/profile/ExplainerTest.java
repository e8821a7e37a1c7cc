package dev.rentbench.bench.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.bench.forks.BenchmarkCase;
import dev.rentbench.bench.forks.Build;
import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.profile.Explanation.MovedMethod;
import dev.rentbench.bench.regression.Change;
import dev.rentbench.bench.regression.Pairing;
import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.Score;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainerTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path directory;

    /** M0 goes from 100 to 700 ns. M1 and M2 keep their 200 and 100 ns, though their shares fall to 2/5 of before. */
    @Test
    void onlyTheMethodWhoseTimeChangedHasMoved() throws InterruptedException {
        Explanation explanation = explain(forks(250, 500, 250), forks(700, 200, 100), change("a", 400, 1000))
                .get(0);

        assertThat(explanation.moved()).singleElement().satisfies(moved -> {
            assertThat(moved.method()).isEqualTo("M0.run");
            assertThat(moved.before()).isCloseTo(100, within(0.1));
            assertThat(moved.after()).isCloseTo(700, within(0.1));
            assertThat(600.0).isStrictlyBetween(moved.low(), moved.high());
        });
        assertThat(directory.resolve(explanation.before().stacksFile()))
                .content()
                .contains("a/M1.run 2000\n");
        assertThat(directory.resolve(explanation.after().stacksFile()))
                .content()
                .contains("a/M1.run 800\n");
    }

    /** M0 goes from 700 to 100 ns, and M1 from 100 to 300. */
    @Test
    void aFasterBenchmarkStartsWithTheMethodThatShrank() throws InterruptedException {
        assertThat(explain(forks(875, 125), forks(250, 750), change("a", 800, 400))
                        .get(0)
                        .moved())
                .extracting(MovedMethod::method)
                .containsExactly("M0.run", "M1.run");
    }

    @Test
    void aChangeWithinTheNoiseNamesNoMethodEvenAfterMoreForks() throws InterruptedException {
        Explanation explanation =
                explain(forks(5, 5), forks(6, 5), change("a", 100, 110)).get(0);

        assertThat(explanation.moved()).isEmpty();
        assertThat(explanation.after().forks()).isEqualTo(10);
        assertThat(explanation.note()).contains("noise");
    }

    /** Twenty methods take equal time, until the first takes five times as long. Each fork draws 500 samples. */
    @Test
    void samplingNoiseRarelyNamesAnUnchangedMethod() {
        Random random = new Random(1);
        int found = 0;
        int falseAlarms = 0;
        for (int trial = 0; trial < 60; trial++) {
            List<MovedMethod> moved = new ProfileDifference(
                            sampled(random, 0), sampled(random, 4), new ProfileDifference.Timing(20, 1.2, 1.2, 1.2))
                    .moved(0.05);
            found += !moved.isEmpty() && moved.get(0).method().equals("M0.run") ? 1 : 0;
            falseAlarms += moved.stream().anyMatch(method -> !method.method().equals("M0.run")) ? 1 : 0;
        }

        assertThat(found).isGreaterThanOrEqualTo(57);
        assertThat(falseAlarms).isLessThanOrEqualTo(3);
    }

    @Test
    void onlyTheLargestSlowdownsAreProfiled() throws InterruptedException {
        Change[] changes = Stream.concat(
                        Stream.of(change("same", 100, 100), change("faster", 100, 1)),
                        IntStream.rangeClosed(2, 7).mapToObj(times -> change("x" + times, 100, 100 * times)))
                .toArray(Change[]::new);

        assertThat(explain(forks(500, 500), forks(900, 100), changes))
                .map(explanation -> explanation.benchmark() + " " + explanation.wasProfiled())
                .containsExactly(
                        "B.x7 true",
                        "B.x6 true",
                        "B.x5 true",
                        "B.x4 true",
                        "B.x3 true",
                        "B.x2 false",
                        "B.faster false");
    }

    @Test
    void aCrashedProfilerGivesWayToFlightRecorder() throws InterruptedException {
        Explainer.Forks crashing = (entry, onlyJfr) -> {
            if (!onlyJfr) {
                throw new Jmh.Failure("the fork crashed");
            }
            return forks(900, 100).profile(entry, true);
        };

        assertThat(explain(forks(500, 500), crashing, change("a", 100, 500))
                        .get(0)
                        .moved())
                .extracting(MovedMethod::method)
                .containsExactly("M0.run");
        assertThat(warnings).singleElement().asString().contains("the fork crashed");
    }

    @Test
    void findingsFromFlightRecorderComeWithItsBlindSpot() throws InterruptedException {
        Explainer.Fork fork = fork(900, 100);
        Explainer.Forks recorded =
                (entry, onlyJfr) -> new Explainer.Fork(StackSampler.FLIGHT_RECORDER, fork.stacks(), fork.profile());

        assertThat(explain(forks(500, 500), recorded, change("a", 100, 500))
                        .get(0)
                        .note())
                .contains("native");
    }

    @Test
    void aBenchmarkThatCannotBeProfiledCostsOnlyItsOwnExplanation() throws InterruptedException {
        AtomicInteger calls = new AtomicInteger();
        Explainer.Forks emptyAtFirst =
                (entry, onlyJfr) -> (calls.incrementAndGet() <= 2 ? forks() : forks(900, 100)).profile(entry, onlyJfr);

        List<Explanation> explanations =
                explain(forks(500, 500), emptyAtFirst, change("a", 100, 900), change("b", 100, 500));

        assertThat(explanations).map(Explanation::wasProfiled).containsExactly(false, true);
        assertThat(explanations.get(0).note()).isEqualTo("Profiling failed: B.a gave no samples");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("thorough")
    void aRealForkIsSampledInsideItsBenchmarkMethod(boolean onlyJfr) throws InterruptedException {
        Jmh jmh = new Jmh("", List.of(), List.of(), directory);
        BenchmarkCase entry = new BenchmarkCase(
                "dev.rentbench.bench.jmh.Sampler.binomial", new TreeMap<>(Map.of("draws", "1000000000000")));

        Explainer.Fork fork = new RevisionProfiler(jmh, new Build(Jmh.ownClassPath(), "")).profile(entry, onlyJfr);

        assertThat(fork.profile().methods())
                .filteredOn(method -> method.name().equals("Sampler.binomial"))
                .singleElement()
                .satisfies(method -> assertThat(method.shareWithCallees()).isGreaterThan(0.5));
    }

    private List<Explanation> explain(Explainer.Forks older, Explainer.Forks newer, Change... changes)
            throws InterruptedException {
        return new Explainer(older, newer, directory, note -> {}, warnings::add).explain(List.of(changes));
    }

    /** Returns forks in each of which the methods M0, M1 and so on get these numbers of samples. */
    private static Explainer.Forks forks(int... samples) {
        return (entry, onlyJfr) -> fork(samples);
    }

    private static Explainer.Fork fork(int... samples) {
        CollapsedStacks stacks = CollapsedStacks.parse(IntStream.range(0, samples.length)
                .mapToObj(i -> "a/M" + i + ".run " + samples[i] + "\n")
                .collect(Collectors.joining()));
        return new Explainer.Fork("a profiler", stacks, Profile.ofJvm(stacks));
    }

    private static List<Profile> sampled(Random random, int extraWeightOfFirst) {
        return Stream.generate(() -> {
                    int[] samples = new int[20];
                    random.ints(500, -extraWeightOfFirst, 20).forEach(drawn -> samples[Math.max(0, drawn)]++);
                    return fork(samples).profile();
                })
                .limit(4)
                .toList();
    }

    private static Change change(String method, double nanosBefore, double nanosAfter) {
        return Change.of(score(method, nanosBefore), score(method, nanosAfter), Pairing.NONE, 0.05, 0.05);
    }

    private static Score score(String method, double nanos) {
        List<List<Double>> forks = Arrays.stream(new double[] {0.999, 1, 1.001, 1})
                .mapToObj(noise -> List.of(noise * 1e9 / nanos))
                .toList();
        BenchmarkId id = new BenchmarkId("a.B." + method, "thrpt", new TreeMap<>(), 1);
        return new Score(id, 1e9 / nanos, "ops/s", forks, Map.of(), Map.of());
    }
}
