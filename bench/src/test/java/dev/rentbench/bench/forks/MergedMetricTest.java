package dev.rentbench.bench.forks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rentbench.experiments.text.JsonTree;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.IterationResultMetaData;
import org.openjdk.jmh.results.ResultRole;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.results.TextResult;
import org.openjdk.jmh.results.ThroughputResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.WorkloadParams;
import org.openjdk.jmh.runner.options.TimeValue;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The expected values are those that JMH itself writes when it is given all the forks at once. */
class MergedMetricTest {
    private static final IterationParams MEASUREMENT =
            new IterationParams(IterationType.MEASUREMENT, 4, TimeValue.seconds(1), 1);
    private static final BenchmarkParams PARAMS = new BenchmarkParams(
            "a.B.run",
            "a.B.run",
            false,
            1,
            new int[] {1},
            List.of(),
            1,
            0,
            MEASUREMENT,
            MEASUREMENT,
            Mode.Throughput,
            new WorkloadParams(),
            TimeUnit.SECONDS,
            1,
            "java",
            List.of(),
            "17",
            "VM",
            "17",
            "1.37",
            TimeValue.days(1));

    private final Random random = new Random(1);

    @Test
    void everyMetricIsMergedAsJmhMergesIt() {
        for (int trial = 0; trial < 8; trial++) {
            List<BenchmarkResult> forks = List.of(fork(false), fork(true), fork(true));
            JsonNode expected = json(forks);
            JsonNode merged =
                    Jmh.merge(forks.stream().map(fork -> json(List.of(fork))).toList());

            assertSame("primary", merged.get("primaryMetric"), expected.get("primaryMetric"));
            assertThat(merged.get("secondaryMetrics").propertyNames())
                    .containsExactlyElementsOf(expected.get("secondaryMetrics").propertyNames())
                    .contains("gc.time");
            for (String name : expected.get("secondaryMetrics").propertyNames()) {
                for (String key : List.of("score", "scoreError", "scoreConfidence", "scorePercentiles", "rawData")) {
                    String path = "/secondaryMetrics/" + name + "/" + key;
                    // Where JMH lists no values, the merged result lists each fork's score, as the next test shows.
                    if (!expected.at(path).toString().equals("[[],[],[]]") && !name.equals("text")) {
                        assertSame(path, merged.at(path), expected.at(path));
                    }
                }
            }
            assertThat(merged.at("/secondaryMetrics/text/score").asString()).isEqualTo("NaN");
        }
    }

    @Test
    void aMetricOfWholeForksListsEachForksScore() {
        List<ObjectNode> forks = Stream.of(fork(true), fork(true))
                .map(fork -> json(List.of(fork)))
                .toList();
        String metric = "/secondaryMetrics/instructions/";

        assertThat(Jmh.merge(forks).at(metric + "rawData"))
                .hasToString("[[" + forks.get(0).at(metric + "score") + "],["
                        + forks.get(1).at(metric + "score") + "]]");
    }

    private BenchmarkResult fork(boolean collects) {
        List<IterationResult> iterations = new ArrayList<>();
        for (int i = 0; i < MEASUREMENT.getCount(); i++) {
            IterationResult result = new IterationResult(PARAMS, MEASUREMENT, new IterationResultMetaData(1, 1));
            result.addResult(new ThroughputResult(ResultRole.PRIMARY, "run", value(), 1000, TimeUnit.SECONDS));
            for (AggregationPolicy policy : AggregationPolicy.values()) {
                // No rule knows these names, as with a user's own profiler.
                result.addResult(new ScalarResult("own." + policy.name(), value(), "ms", policy));
            }
            if (collects && (i == 0 || random.nextBoolean())) {
                result.addResult(new ScalarResult("gc.time", value(), "ms", AggregationPolicy.SUM));
                result.addResult(new ScalarResult("gc.alloc.rate.norm", value(), "B/op", AggregationPolicy.AVG));
            }
            iterations.add(result);
        }
        BenchmarkResult fork = new BenchmarkResult(PARAMS, iterations);
        fork.addBenchmarkResult(new ScalarResult("instructions", value(), "#/op", AggregationPolicy.AVG));
        fork.addBenchmarkResult(new ScalarResult("safepoints.pause.count", value(), "#", AggregationPolicy.SUM));
        fork.addBenchmarkResult(new TextResult("words", "text"));
        return fork;
    }

    private double value() {
        return 1 + random.nextDouble();
    }

    private static ObjectNode json(List<BenchmarkResult> forks) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(bytes, true, StandardCharsets.UTF_8))
                .writeOut(List.of(new RunResult(PARAMS, forks)));
        return (ObjectNode) JsonTree.parse(bytes.toString(StandardCharsets.UTF_8), Path.of("jmh"))
                .get(0);
    }

    private static void assertSame(String place, JsonNode actual, JsonNode expected) {
        if (expected.isNumber()) {
            assertThat(actual.asDouble()).as(place).isCloseTo(expected.asDouble(), withinPercentage(1e-6));
        } else if (expected.isValueNode()) {
            assertThat(actual.asString()).as(place).isEqualTo(expected.asString());
        } else {
            List<JsonNode> parts = actual.valueStream().toList();
            List<JsonNode> expectedParts = expected.valueStream().toList();
            assertThat(parts).as(place).hasSameSizeAs(expectedParts);
            for (int i = 0; i < parts.size(); i++) {
                assertSame(place + "/" + i, parts.get(i), expectedParts.get(i));
            }
        }
    }
}
