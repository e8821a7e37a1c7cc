package dev.rentbench.bench.forks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.bench.regression.Change;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.regression.Pairing;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.results.JmhJson;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

class InterleavedForksTest {
    private static final List<BenchmarkCase> ENTRIES = Stream.of("a.B.one", "a.B.two", "a.B.three")
            .map(name -> new BenchmarkCase(name, new TreeMap<>()))
            .toList();

    private final Random random = new Random(1);

    @Test
    void forksAlternateAndOnlyUndecidedBenchmarksGetMore() throws InterruptedException {
        StringBuilder order = new StringBuilder();
        InterleavedForks interleaved = new InterleavedForks(
                (entry, beforeLeads) -> {
                    boolean steady = entry.equals(ENTRIES.get(0));
                    order.append(!steady ? "" : beforeLeads ? "AB" : "BA");
                    return pair(entry, steady ? 0.001 : 0.5);
                },
                24);
        interleaved.run(ENTRIES, 0.05, (done, most) -> {}, () -> {});
        assertThat(order).hasToString("ABBAABBAABBA");
        assertThat(interleaved.results(PairedForks.Results::second))
                .extracting(result -> result.get("forks").asInt())
                .containsExactly(6, 24, 24);
    }

    @Test
    void aBusyMachineGivesUpOnNoiseButNotOnALargeSlowdown() throws InterruptedException {
        // Each benchmark's pairs differ from its true log slowdown by +0.5 and -0.5 in turn. With three benchmarks and
        // three looks, the margin is then about 1.0 after 6 pairs, 0.5 after 12, and 0.35 after 24.
        List<Double> logSlowdowns = List.of(0.0, 0.42, 3.0);
        InterleavedForks interleaved = new InterleavedForks(
                (entry, beforeLeads) -> new PairedForks.Results(
                        fork(entry, 1),
                        fork(entry, Math.exp(logSlowdowns.get(ENTRIES.indexOf(entry)) + (beforeLeads ? 0.5 : -0.5)))),
                24,
                () -> true);
        interleaved.run(ENTRIES, 0.05, (done, most) -> {}, () -> {});
        assertThat(interleaved.results(PairedForks.Results::second))
                .extracting(result -> result.get("forks").asInt())
                .containsExactly(6, 24, 6);
        assertThat(interleaved.abandoned()).containsExactly(ENTRIES.get(0));
    }

    @Test
    @Tag("thorough")
    void lookingSeveralTimesDoesNotRaiseTheErrorRate() throws InterruptedException {
        int comparisons = 1000;
        int wrong = 0;
        for (int i = 0; i < comparisons; i++) {
            InterleavedForks interleaved = new InterleavedForks((entry, beforeLeads) -> pair(entry, 0.15), 24);
            interleaved.run(ENTRIES, 0, (done, most) -> {}, () -> {});
            List<ObjectNode> before = interleaved.results(PairedForks.Results::first);
            List<ObjectNode> after = interleaved.results(PairedForks.Results::second);
            wrong += IntStream.range(0, ENTRIES.size())
                            .mapToObj(at -> Change.of(
                                    JmhJson.score(before.get(at), ""),
                                    JmhJson.score(after.get(at), ""),
                                    Pairing.TURNS,
                                    Comparison.alpha(ENTRIES.size(), interleaved.looks()),
                                    0))
                            .anyMatch(change -> change.verdict() == Verdict.SLOWER)
                    ? 1
                    : 0;
        }
        System.out.println("False alarms with three looks: " + wrong + " of " + comparisons);
        assertThat(wrong).isLessThanOrEqualTo(comparisons / 20);
    }

    private PairedForks.Results pair(BenchmarkCase entry, double noise) {
        return new PairedForks.Results(
                fork(entry, Math.exp(noise * random.nextGaussian())),
                fork(entry, Math.exp(noise * random.nextGaussian())));
    }

    private static ObjectNode fork(BenchmarkCase entry, double score) {
        ObjectNode result = JsonNodeFactory.instance
                .objectNode()
                .put("benchmark", entry.benchmark())
                .put("mode", "avgt");
        result.putObject("primaryMetric")
                .put("score", score)
                .put("scoreUnit", "ns/op")
                .putArray("rawData")
                .addArray()
                .add(score);
        return result;
    }
}
