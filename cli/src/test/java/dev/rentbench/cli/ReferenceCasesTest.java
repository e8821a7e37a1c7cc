package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Expected values in {@code cases/} come from an independent per-period implementation in C++.
 *
 * <p>Engines that play every period check cells of up to 1e8 periods in the thorough build. The quick build stops them
 * at 1e6, and plays fewer replications of the random cases.
 */
class ReferenceCasesTest {
    private static final boolean THOROUGH = Boolean.getBoolean("rentbench.thorough");
    private static final double MOST_STEPPED = THOROUGH ? 1e8 : 1e6;
    private static final int FEWER_REPLICATIONS = 12;

    @TempDir
    Path out;

    static Stream<Arguments> cases() {
        return Stream.of("attacks", "menus", "random", "long", "full-probe", "creep-1e6", "creep-1e8", "creep-1e12")
                .flatMap(name -> Stream.of("auto", "step", "textbook").map(engine -> Arguments.of(name, engine)))
                .filter(arguments -> !expected(
                                (String) arguments.get()[0], (String) arguments.get()[1])
                        .isEmpty());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyCellAgrees(String name, String engine) throws IOException {
        List<Map<String, String>> expected = expected(name, engine);
        String horizons =
                expected.stream().map(row -> row.get("horizon")).distinct().collect(Collectors.joining(","));
        List<Object> command = new ArrayList<>(List.of(
                "run",
                Cli.resource("cases/" + name + ".yaml"),
                "--engine",
                engine,
                "--horizons",
                horizons,
                "--out",
                out));
        if (name.equals("random") && !THOROUGH) {
            command.addAll(List.of("--replications", FEWER_REPLICATIONS));
        }
        Cli.ok(command.toArray());
        Map<List<Object>, List<Map<String, String>>> runs =
                Cli.table(out.resolve("runs.csv")).stream().collect(Collectors.groupingBy(ReferenceCasesTest::cell));
        for (Map<String, String> row : expected) {
            List<Map<String, String>> actual = runs.get(cell(row));
            if (row.containsKey("plays")) {
                for (String key : List.of("won", "paid_micros", "triggered_at", "plays")) {
                    assertThat(actual.get(0).get(key))
                            .as("%s of %s", key, cell(row))
                            .isEqualTo(row.get(key));
                }
            } else {
                assertMeanAgrees(
                        row,
                        actual.stream()
                                .mapToDouble(run -> Double.parseDouble(run.get("utility")))
                                .toArray());
            }
        }
    }

    private static void assertMeanAgrees(Map<String, String> row, double[] sample) {
        double deviation = Math.max(
                Double.parseDouble(row.get("utility_sd")),
                StandardDeviation.of(sample).getAsDouble());
        double error = deviation * Math.sqrt(1.0 / sample.length + 1 / Double.parseDouble(row.get("replications")));
        assertThat(Arrays.stream(sample).average().orElseThrow())
                .as("%s", cell(row))
                .isCloseTo(Double.parseDouble(row.get("utility_mean")), within(5 * error + 1e-6));
    }

    private static List<Map<String, String>> expected(String name, String engine) {
        try {
            return Cli.table(Cli.resource("cases/" + name + ".expected.csv")).stream()
                    .filter(row -> engine.equals("auto") || Double.parseDouble(row.get("horizon")) <= MOST_STEPPED)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Object> cell(Map<String, String> row) {
        return List.of(row.get("learner"), row.get("principal"), Double.valueOf(row.get("type")), row.get("horizon"));
    }
}
