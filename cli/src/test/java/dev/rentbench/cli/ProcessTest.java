package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.bench.forks.Subprocess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Checks how the commands use {@code --process}. The protocol itself is tested in the experiments module. */
class ProcessTest {
    private static final String EXAMPLE = "mine=python3 ../examples/python/ucb.py";

    @TempDir
    Path directory;

    @Test
    void versusFindsThatTheExamplePlaysLikeTheBuiltIn() throws InterruptedException, IOException {
        assumePython();
        JsonNode versus = Cli.ok(
                        "versus",
                        "mine",
                        "ucb",
                        "--process",
                        EXAMPLE,
                        "--budget",
                        0.5,
                        "--forks",
                        0,
                        "--json",
                        "--out",
                        directory)
                .json();
        assertThat(versus.get("verdict").asString()).isEqualTo("identical");
    }

    @Test
    @Tag("thorough")
    void anAuditOfTheExampleFindsAnAttackThatWorksOnTheBuiltIn() throws InterruptedException, IOException {
        assumePython();
        Cli audit = Cli.ok(
                "audit",
                "--learner",
                "mine",
                "--process",
                EXAMPLE,
                "--types",
                "0.2,0.4",
                "--prior",
                "0.6,0.4",
                "--horizons",
                1000,
                "--effort",
                0.02,
                "--json",
                "--out",
                directory);
        Cli.ok(
                "run",
                "--learners",
                "ucb",
                "--principals",
                audit.json().at("/horizons/0/attack"),
                "--horizons",
                1000,
                "--replications",
                20,
                "--out",
                directory);
        List<Double> revenues = Cli.table(directory.resolve("runs.csv")).stream()
                .map(row -> Double.parseDouble(row.get("revenue"))
                        * (row.get("type").equals("0.2") ? 0.6 : 0.4))
                .toList();
        assertThat(audit.json().at("/horizons/0/revenue").asDouble())
                .isGreaterThan(0.15)
                .isCloseTo(revenues.stream().reduce(0.0, Double::sum) / 20, within(0.005));
        assertThat(audit.err()).contains("may miss attacks");
    }

    @Test
    void aFailingProcessGivesOneErrorAndTheOtherMatchesAreKept() throws IOException {
        Cli result = run(
                "echo $$ >> pids; while read -r a b c value e; do"
                        + " if [ \"$value\" = 400000 ]; then echo 'last words' >&2; sleep 600; else echo 1; fi; done",
                "--process-timeout",
                0.4,
                "--threads",
                4);

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err().lines())
                .filteredOn(line -> line.startsWith("error"))
                .singleElement()
                .asString()
                .contains("gave no answer within", "Its stderr ends: last words")
                .doesNotContain("Exception");
        assertThat(Cli.table(directory.resolve("runs.csv")))
                .extracting(row -> row.get("type"))
                .containsExactly("0.2", "0.2");
        assertThat(pids()).allMatch(ProcessTest::hasEnded);
    }

    @Test
    void storedResultsAreReusedUntilTheCodeChanges() throws IOException {
        String script = ". ./lib/choice.sh; while read -r line; do echo $action; done";
        Path library = Files.writeString(
                Files.createDirectory(directory.resolve("lib")).resolve("choice.sh"), "action=1");
        run(script);
        assertThat(run(script).err()).contains("4 matches are in");
        Files.writeString(library, "action=0");
        assertThat(run(script).err()).doesNotContain("already");
        assertThat(Cli.table(directory.resolve("runs.csv")))
                .allMatch(row -> row.get("plays").equals("3 0"));
    }

    @Test
    @Tag("thorough")
    void aStuckProcessDoesNotOutliveAKilledJvm() throws IOException, InterruptedException {
        Process jvm = Cli.start(
                List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"),
                directory.resolve("log"),
                words(
                        "trap '' TERM INT HUP; echo $$ >> pids; while :; do sleep 1; done",
                        "--threads",
                        1,
                        "--process-timeout",
                        600));
        while (jvm.isAlive()
                && (!Files.exists(directory.resolve("pids")) || jvm.children().count() < 2)) {
            Thread.sleep(20);
        }
        jvm.destroyForcibly().waitFor();
        assertThat(pids()).singleElement().matches(ProcessTest::hasEnded);
    }

    @Test
    void aDivergenceIsAnExperimentThatShowsIt() throws IOException {
        Cli versus = Cli.run("versus", "ue", "ue-t", "--forks", 0, "--json", "--out", directory);
        assertThat(versus.status()).isEqualTo(1);
        assertThat(versus.json().at("/divergence/actions").toString()).isEqualTo("[1,0]");
        Path pasted = Files.writeString(
                directory.resolve("pasted.json"),
                versus.json().at("/divergence/experiment").toString());
        for (Path experiment : List.of(pasted, directory.resolve("divergence.yaml"))) {
            Cli.ok("run", experiment, "--out", directory);
            assertThat(Cli.table(directory.resolve("runs.csv")))
                    .extracting(row -> row.get("plays"))
                    .hasSize(2)
                    .doesNotHaveDuplicates();
        }
    }

    private Cli run(String script, Object... flags) throws IOException {
        return Cli.run(words(script, flags));
    }

    private Object[] words(String script, Object... flags) throws IOException {
        Path file = Files.writeString(directory.resolve("my learner.sh"), "cd \"$(dirname \"$0\")\"\n" + script + "\n");
        return Stream.concat(
                        Stream.of(
                                "run",
                                "--process",
                                "mine=sh '" + file + "'",
                                "--learners",
                                "mine",
                                "--actions",
                                2,
                                "--horizons",
                                3,
                                "--replications",
                                2,
                                "--principals",
                                "{name: menu, allocation: [0, 1], payment: [0, 0.15]}",
                                "--out",
                                directory),
                        Stream.of(flags))
                .toArray();
    }

    private List<String> pids() throws IOException {
        return Files.readAllLines(directory.resolve("pids"));
    }

    private void assumePython() throws InterruptedException, IOException {
        Assumptions.assumeFalse(
                Subprocess.run(directory, List.of("python3", "--version")).failed(), "Python is not on the PATH");
    }

    /** Waits up to five seconds for a kill to take effect. A zombie process has no command, so it counts as ended. */
    private static boolean hasEnded(String pid) {
        for (int tries = 0; tries < 500; tries++) {
            if (ProcessHandle.of(Long.parseLong(pid))
                    .flatMap(process -> process.info().command())
                    .isEmpty()) {
                return true;
            }
            LockSupport.parkNanos(10_000_000);
        }
        return false;
    }
}
