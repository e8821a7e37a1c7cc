package dev.rentbench.reports.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.bench.profile.CollapsedStacks;
import dev.rentbench.bench.profile.Explanation;
import dev.rentbench.bench.profile.Profile;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.reports.page.FlameGraph;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExplanationReportTest {
    /** Intervals.radius goes from 1 to 7 microseconds, and Ledger.add keeps its 3. */
    private static final Explanation SLOWER = new Explanation(
            "B.run x=<b>",
            side(4000, "a/Loop.play;a/Intervals.radius 1\na/Loop.play;a/Ledger.add 3"),
            side(
                    10_000,
                    "a/Loop.play;a/Intervals.radius 1\na/Loop.play;a/Intervals.radius;java/lang/Math.log 6\n"
                            + "a/Loop.play;a/Ledger.add 3"),
            List.of(new Explanation.MovedMethod("Intervals.radius", 1000, 7000, 5500, 6500, Optional.of("Math.log"))),
            "");

    @Test
    void everyFormatNamesTheMethodAndItsTimes() {
        ExplanationReport report = new ExplanationReport(List.of(SLOWER));

        assertThat(report.toText()).isEqualTo("""

                B.run x=<b>: The time went from 4 to 10 us/op. Intervals.radius grew most, by about 6 us/op.
                method             before  after  change    interval  unit   mostly in
                Intervals.radius        1      7      +6  5.5 to 6.5  us/op  Math.log
                all other methods       3      3       0              us/op
                """);
        assertThat(report.toMarkdown()).contains("**B.run x=\\<b\\>**", "| Intervals.radius | 1 | 7 | +6 |");
        assertThat(Json.write(report.toJson()))
                .contains(
                        "\"methods\":[{\"method\":\"Intervals.radius\",\"before\":1000,\"after\":7000,\"change\":6000,"
                                + "\"interval\":[5500,6500],\"mostly_in\":\"Math.log\"}]");
    }

    @Test
    void theFlameGraphColoursOnlyWhatMoved() {
        FlameGraph graph = FlameGraphs.of(SLOWER, TimeScale.fitting(4000));

        assertThat(frames(graph.root()))
                .map(frame -> frame.name() + " " + frame.colour() + " "
                        + frame.values().stream().map(Math::round).toList())
                .containsExactly(
                        "[all] PALE_ORANGE [4, 10]",
                        "Loop.play PALE_ORANGE [4, 10]",
                        "Intervals.radius ORANGE [1, 7]",
                        "Math.log ORANGE [0, 6]",
                        "Ledger.add GREY [3, 3]");
    }

    @Test
    void benchmarksThatWereNotProfiledShareASentence() {
        Explanation.Side none = new Explanation.Side(1, new Profile(Map.of(), 0), 0, "", "");
        List<Explanation> skipped = Stream.of("B.a", "B.b")
                .map(name -> new Explanation(name, none, none, List.of(), "There were too many."))
                .toList();

        assertThat(new ExplanationReport(skipped).toText())
                .isEqualTo("\nNot explained: B.a and B.b. There were too many.\n");
    }

    private static Stream<FlameGraph.Frame> frames(FlameGraph.Frame frame) {
        return Stream.concat(Stream.of(frame), frame.callees().stream().flatMap(ExplanationReportTest::frames));
    }

    private static Explanation.Side side(double nanos, String stacks) {
        return new Explanation.Side(nanos, Profile.ofJvm(CollapsedStacks.parse(stacks)), 4, "a profiler", "a file");
    }
}
