package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.principals.Principals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the flags and wiring of {@code run}, {@code report}, {@code list} and {@code profile}. */
class RunTest {
    private static final boolean THOROUGH = Boolean.getBoolean("rentbench.thorough");
    private static final String NOISY = "{name: menu, allocation: [0, 0.5, 0.9], payment: [0, 0.05, 0.2]}";

    @TempDir
    Path directory;

    @Test
    void runPrintsTheFindingAndReportPrintsEveryCellOnRequest() {
        String out = run("a", "--learners", "ue-t,se", "--horizons", "1e8,1e12").out();

        assertThat(out).startsWith("se loses most of its rent").doesNotContain("engine");
        assertThat(Cli.ok("report", directory.resolve("a"), "--cells").out().lines())
                .filteredOn(line -> line.endsWith(" leap"))
                .hasSize(2 * 5 * 2 * 2);
    }

    @Test
    void threadsAndEnginesThatDrawEveryPeriodGiveTheSameBytes() throws IOException {
        Object[] flags = {
            "--learners",
            "exp3,ucb,thompson",
            "--principals",
            NOISY + ",bait",
            "--horizons",
            THOROUGH ? "50,3000" : "50,120",
            "--replications",
            21
        };
        run("a", flags, "--engine", "step", "--threads", 1);
        run("b", flags, "--engine", "lanes", "--threads", 4);
        assertThat(directory.resolve("b/runs.csv")).hasSameBinaryContentAs(directory.resolve("a/runs.csv"));
    }

    @Test
    void theSeedAndMaxPriceFlagsReachTheExperiment() throws IOException {
        Object[] flags = {"--learners", "ue", "--principals", "myerson", "--horizons", 10};
        run("a", flags, "--seed", 2, "--max-price", 200, "--types", 160);

        assertThat(Cli.table(directory.resolve("a/summary.csv")).get(0))
                .containsAllEntriesOf(Map.of("seed", "2", "max_price", "200", "type", "160"));
    }

    @Test
    void anEngineThatCannotServeAPairingStepsItAndSaysSo() throws IOException {
        Path log = Files.writeString(directory.resolve("p.txt"), "0.1\n0.3\n");
        Cli result = run(
                "a",
                "--types",
                0.4,
                "--learners",
                "exp3,se",
                "--principals",
                "bait,{name: log, order: replay, file: " + log + "}",
                "--horizons",
                100,
                "--engine",
                "leap");
        assertThat(Cli.table(directory.resolve("a/summary.csv")))
                .extracting(row -> row.get("engine"))
                .containsExactly("step", "step", "leap", "step");
        assertThat(result.err()).contains("stepped");
    }

    @Test
    void listsOfParametersAndRangesOfHorizonsExpand() throws IOException {
        run(
                "a",
                "--types",
                0.4,
                "--learners",
                "{name: exp3, eta: [0.1, 0.2]}",
                "--principals",
                "{name: probe, label: p, epsilon: [0.5]}",
                "--horizons",
                "{from: 10, to: 500, per-decade: 2}");
        assertThat(column("a", "learner")).containsOnly("exp3 eta=0.1", "exp3 eta=0.2");
        assertThat(column("a", "principal")).containsOnly("p epsilon=0.5");
        assertThat(column("a", "horizon")).startsWith("10", "32", "100", "316", "500", "10");
    }

    @Test
    void aDryRunCountsAndWritesNothing() {
        // A dry run times every pairing of a learner and a principal, so fewer principals make it quicker.
        Object[] principals = THOROUGH ? new Object[0] : new Object[] {"--principals", "myerson"};
        Object[] flags = {"--horizons", "1e3,1e12", "--dry-run"};

        assertThat(run("a", flags, principals, "--learners", "ucb,se", "--replications", 50)
                        .out())
                .contains(THOROUGH ? "2,000 matches in 40 cells" : "400 matches in 8 cells", "Estimated time")
                .doesNotContain("approximate");
        assertThat(run("a", flags, principals, "--learners", "ucb,exp3-printed").out())
                .contains((THOROUGH ? 10 : 2) + " cells would be approximate, from tau-leaping.");
        assertThat(directory.resolve("a")).doesNotExist();
    }

    @Test
    void awkwardLabelsPassFromTheFlagsThroughTheStoreAsText() throws IOException {
        run(
                "a",
                "--types",
                0.4,
                "--horizons",
                10,
                "--learners",
                "{name: ucb, label: '=1+1'}",
                "--principals",
                "{name: bait, label: '</script><b>\"x\", y''); DROP TABLE matches'}");
        assertThat(column("a", "learner")).containsExactly("'=1+1");
        assertThat(column("a", "principal")).containsExactly("</script><b>\"x\", y'); DROP TABLE matches");
    }

    @Test
    void theLongestMatchesRunInASmallHeapAndTheLocaleChangesNothing() throws Exception {
        // UCB's long matches against a noisy menu take several seconds, and the other learners' take milliseconds.
        String learners = THOROUGH ? "ue,se,ucb,ue-t,ue-se-t" : "ue,se,ue-t,ue-se-t";
        Object[] flags = {"--learners", learners, "--principals", NOISY + ",creep", "--horizons", 1e12};
        run("a", flags);
        Path log = directory.resolve("log");
        List<String> options = List.of(
                "-Xmx64m", "-Duser.language=ar", "-Duser.country=EG", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
        Object[] command = Stream.concat(Stream.of("run", "--out", directory.resolve("b")), Stream.of(flags))
                .toArray();
        assertThat(Cli.start(options, log, command).waitFor()).isZero();
        assertThat(directory.resolve("b/runs.csv")).hasSameBinaryContentAs(directory.resolve("a/runs.csv"));
        assertThat(Files.readString(log)).doesNotContainPattern("[\\u0660-\\u0669]");
    }

    @Test
    @Tag("thorough")
    void withoutTheVectorModuleLanesAreSteppedToTheSameBytesAndMemoryStaysFlat() throws Exception {
        Object[] flags = {
            "--types",
            0.4,
            "--learners",
            "{name: exp3, max-horizon: 1e4},ue",
            "--principals",
            "myerson",
            "--horizons",
            "1e4,1e9",
            "--engine",
            "lanes"
        };
        run("a", flags);
        Object[] command = Stream.concat(Stream.of("run", "--out", directory.resolve("b")), Stream.of(flags))
                .toArray();
        assertThat(Cli.start(List.of("-Xmx64m"), directory.resolve("log"), command)
                        .waitFor())
                .isZero();
        assertThat(Files.readString(directory.resolve("log"))).contains("lacks the module jdk.incubator.vector");
        assertThat(directory.resolve("b/runs.csv")).hasSameBinaryContentAs(directory.resolve("a/runs.csv"));
    }

    @Test
    void listNamesEveryLearnerAndPrincipalWithItsDefaults() {
        assertThat(Cli.ok("list").out())
                .contains(Learners.CATALOG.names())
                .contains(Principals.CATALOG.names())
                .contains("discount: taken off the optimal price (default: 0.01)");
    }

    @Test
    void profileWritesAFlameGraphAndCostsWithEitherProfiler() throws IOException {
        // Java Flight Recorder takes seconds to start, so only a thorough build asks for it.
        String longestStepped = THOROUGH ? "5e6" : "2e6";
        for (String flag : THOROUGH ? List.of("--jfr", "--threads=2") : List.of("--threads=2")) {
            Cli.ok(
                    "profile",
                    "--learners",
                    "ucb,{name: exp3, max-horizon: " + longestStepped + "}",
                    "--principals",
                    "myerson",
                    "--horizons",
                    longestStepped + ",1e12",
                    "--out",
                    directory,
                    flag);
            assertThat(Files.readString(directory.resolve("flamegraph.html"))).contains("rentbench/");
            assertThat(Cli.table(directory.resolve("profile.csv")).stream()
                            .collect(Collectors.toMap(
                                    row -> row.get("learner"), row -> Math.rint(Double.parseDouble(row.get("leapt"))))))
                    .isEqualTo(Map.of("ucb", 1.0, "exp3", 0.0));
        }
    }

    private Cli run(String out, Object... flags) {
        return Cli.ok(Stream.concat(
                        Stream.of("run", "--out", directory.resolve(out)),
                        Stream.of(flags)
                                .flatMap(flag -> flag instanceof Object[] more ? Stream.of(more) : Stream.of(flag)))
                .toArray());
    }

    private List<Map<String, String>> runs(String out) throws IOException {
        return Cli.table(directory.resolve(out).resolve("runs.csv"));
    }

    private List<String> column(String out, String name) throws IOException {
        return runs(out).stream().map(row -> row.get(name)).toList();
    }
}
