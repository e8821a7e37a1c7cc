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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Learners in other languages. All but the example's are shell scripts. */
class ProcessTest {
    private static final String EXAMPLE = "mine=python3 ../examples/python/ucb.py";

    @TempDir
    Path directory;

    @Test
    void theExamplePlaysAsTheBuiltInAndIsAudited() throws InterruptedException, IOException {
        Assumptions.assumeFalse(
                Subprocess.run(directory, List.of("python3", "--version")).failed(), "Python is not on the PATH");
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
        // The attack that it found earns as much from the built-in.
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
    void itHearsTheStartAndEachOutcomeAndOneProcessPlaysEveryMatch() throws IOException {
        assertThat(run("echo $$ >> pids; while read -r line; do echo \"$line\" >> heard; echo 1; done", "--threads", 1)
                        .status())
                .isZero();
        List<String> heard = Files.readAllLines(directory.resolve("heard"));
        assertThat(heard).hasSize(2 * 2 * 3);
        assertThat(heard.subList(1, 3)).containsOnly("1 150000");
        assertThat(heard)
                .filteredOn(line -> line.matches("start 2 3 [24]00000 \\d+"))
                .hasSize(4)
                .doesNotHaveDuplicates();
        assertThat(pids()).singleElement().matches(ProcessTest::hasEnded);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exit 3                 | exited with status 3
            sleep 600              | gave no answer within
            printf 1; sleep 600    | gave no answer within
            echo one               | answered 'one', which is not an action from 0 to 1
            echo 2                 | answered '2'
            echo                   | answered ''
            printf '1\\n0\\n'      | after its answer
            yes 1                  | the process 'mine'
            """)
    void aFaultIsOneErrorWithItsStderrAndTheOtherMatchesGoOn(String fault, String message) throws IOException {
        Cli result = run(
                "sleep 600 & echo $! >> pids; echo $$ >> pids; while read -r a b c value e; do if [ \"$value\" = 400000 ]; then echo 'last words' >&2; "
                        + fault + "; else echo 1; fi; done",
                "--process-timeout",
                fault.contains("sleep") ? 0.4 : 10);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err().lines())
                .filteredOn(line -> line.startsWith("error"))
                .singleElement()
                .asString()
                .contains(message, "Its stderr ends: last words")
                .doesNotContain("Exception");
        assertThat(Cli.table(directory.resolve("runs.csv")))
                .extracting(row -> row.get("type"))
                .containsExactly("0.2", "0.2");
        assertThat(pids()).allMatch(ProcessTest::hasEnded);
    }

    @Test
    void aFloodOnStderrDoesNotBlockIt() throws IOException {
        assertThat(run("while read -r line; do head -c 100000 /dev/zero >&2; printf ' 1\\r\\n'; done")
                        .status())
                .isZero();
    }

    @Test
    void aChangeToTheScriptOrToCodeBesideItMeetsNoStoredResult() throws IOException {
        String script = ". ./lib/choice.sh; while read -r line; do echo $action; done";
        Path library = Files.writeString(
                Files.createDirectory(directory.resolve("lib")).resolve("choice.sh"), "action=1");
        run(script);
        assertThat(run(script).err()).contains("4 matches are in");
        Files.writeString(library, "action=0");
        assertThat(run(script).err()).doesNotContain("already");
        assertThat(Cli.table(directory.resolve("runs.csv")))
                .allMatch(row -> row.get("plays").equals("3 0"));
        assertThat(run(script + " # See tuning.yaml").err()).doesNotContain("already");
        Files.writeString(directory.resolve("tuning.yaml"), "rate: 2");
        assertThat(run(script + " # See tuning.yaml").err()).doesNotContain("already");
    }

    @Test
    void aChangeToCodeElsewhereThatTheScriptNamesMeetsNoStoredResult(@TempDir Path elsewhere) throws IOException {
        Path real = Files.writeString(elsewhere.resolve("real.sh"), "while read -r line; do echo 1; done");
        run("exec sh " + real);
        Files.writeString(real, "while read -r line; do echo 0; done");
        assertThat(run("exec sh " + real).err()).doesNotContain("already");
    }

    @Test
    void aCommandThatNamesNoCodeIsNeverResumed() {
        Object[] words = {
            "run",
            "--process",
            "mine=sh -c 'while read -r line; do echo 1; done'",
            "--learners",
            "{name: guard, inner: mine}",
            "--principals",
            "bait",
            "--horizons",
            500,
            "--replications",
            8,
            "--out",
            directory
        };
        Cli.ok(words);
        assertThat(Cli.ok(words).err()).contains("never resumed").doesNotContain("already");
    }

    @Test
    @Tag("thorough")
    void aStuckProcessDoesNotOutliveAKilledJvm() throws IOException, InterruptedException {
        Process jvm = Cli.start(
                List.of(),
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

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            sh x.sh            # is not NAME=COMMAND
            mine=              # the command is empty
            ucb=sh             # is taken
            mine=no-such-thing # is not a program on the PATH
            mine=pom.xml       # cannot be run
            mine=sh x | tee y  # no shell runs the command
            mine=sh 'x         # is never closed
            """)
    void aBadCommandIsRefused(String flag, String message) {
        Cli.run("list", "--process", flag).assertRefused("--process", message);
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

    /** A zombie has no command. A kill takes a moment to arrive. */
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
