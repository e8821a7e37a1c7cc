package dev.rentbench.experiments.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.sweep.Task;
import dev.rentbench.experiments.sweep.TestRuns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the protocol, the handling of faults and the digest of the code, with shell scripts as the learners. */
class ProcessLearnerTest {
    private static final String FOUR_MATCHES = "{learners: mine, actions: 2, horizons: 3, replications: 2,"
            + " principals: [{name: menu, allocation: [0, 1], payment: [0, 0.15]}]}";

    // These are the indexes in the plan of the cells with the types 0.2 and 0.4.
    private static final int LOW_TYPE = 0;
    private static final int HIGH_TYPE = 1;

    private static final Duration LONG_TIMEOUT = Duration.ofSeconds(10);

    /** Each key is a shell command that breaks the protocol, and its value is part of the expected error. */
    private static final Map<String, String> FAULTS = Map.of(
            "exit 3", "exited with status 3",
            "sleep 600", "gave no answer within",
            "printf 1; sleep 600", "gave no answer within",
            "echo one", "answered 'one', which is not an action from 0 to 1",
            "echo 2", "answered '2'",
            "echo", "answered ''",
            "printf '1\\n0\\n'", "after its answer",
            "yes 1", "the process 'mine'");

    @TempDir
    Path directory;

    /** The scripts are kept elsewhere, since every source file under the working directory is part of the digest. */
    @TempDir
    Path workingDirectory;

    @Test
    void oneProcessPlaysEveryMatchAndHearsEachStartAndOutcome() throws IOException {
        play(
                script(directory, "echo $$ >> pids; while read -r line; do echo \"$line\" >> heard; echo 1; done"),
                FOUR_MATCHES);

        List<String> heard = Files.readAllLines(directory.resolve("heard"));
        assertThat(heard).hasSize(2 * 2 * 3);
        assertThat(heard.subList(1, 3)).containsOnly("1 150000");
        assertThat(heard)
                .filteredOn(line -> line.matches("start 2 3 [24]00000 \\d+"))
                .hasSize(4)
                .doesNotHaveDuplicates();
        assertThat(Files.readAllLines(directory.resolve("pids")))
                .singleElement()
                .matches(ProcessLearnerTest::hasEnded);
    }

    /** The cases mostly wait for timeouts, so they all run at once. */
    @TestFactory
    List<DynamicTest> aFaultFailsItsMatchWithTheEndOfStderrAndOtherMatchesGoOn() {
        ExecutorService threads = Executors.newCachedThreadPool();
        List<DynamicTest> tests = new ArrayList<>();
        FAULTS.forEach((fault, message) -> {
            Future<?> check = threads.submit(() -> {
                checkFault(fault, message);
                return null;
            });
            tests.add(dynamicTest(fault, check::get));
        });
        threads.shutdown();
        return tests;
    }

    /** The fault strikes at the high type: first in a new process, and then in one that has played a match. */
    private void checkFault(String fault, String message) throws IOException {
        Path home = Files.createTempDirectory(directory, "fault");
        String command = script(
                home,
                "sleep 600 & echo $! >> pids; echo $$ >> pids; while read -r a b c value e; do"
                        + " if [ \"$value\" = 400000 ]; then echo 'last words' >&2; " + fault
                        + "; else echo 1; fi; done");
        Catalogs catalogs = catalogs(command, fault.contains("sleep") ? Duration.ofMillis(400) : LONG_TIMEOUT);
        try {
            Plan plan = TestRuns.prepare(FOUR_MATCHES, catalogs).plan();
            for (int replication = 1; replication <= 2; replication++) {
                Task.Result failed = new Task(HIGH_TYPE, List.of(replication)).play(plan, periods -> {});
                assertThat(failed.played()).isEmpty();
                assertThat(failed.failures().get(replication))
                        .contains(message, "Its stderr ends: last words")
                        .doesNotContain("Exception");

                Task.Result healthy = new Task(LOW_TYPE, List.of(replication)).play(plan, periods -> {});
                assertThat(healthy.failures()).isEmpty();
                assertThat(healthy.played()).hasSize(1);
            }
        } finally {
            catalogs.processes().forEach(ProcessFactory::close);
        }
        assertThat(Files.readAllLines(home.resolve("pids"))).isNotEmpty().allMatch(ProcessLearnerTest::hasEnded);
    }

    @Test
    void aFloodOnStderrDoesNotBlockTheProcess() throws IOException {
        String flooding = "while read -r line; do head -c 100000 /dev/zero >&2; printf ' 1\\r\\n'; done";

        assertThat(play(script(directory, flooding), FOUR_MATCHES)).hasSize(4);
    }

    @Test
    void theDigestChangesWithTheScriptAndWithTheFilesThatItUses() throws IOException {
        String text = ". ./lib/choice.sh; while read -r line; do echo $action; done";
        Path library = Files.writeString(
                Files.createDirectory(directory.resolve("lib")).resolve("choice.sh"), "action=1");
        List<String> digests = new ArrayList<>(List.of(digest(text)));
        assertThat(digest(text)).isEqualTo(digests.get(0));

        Files.writeString(library, "action=0");
        digests.add(digest(text));
        digests.add(digest(text + " # See tuning.yaml"));
        Files.writeString(directory.resolve("tuning.yaml"), "rate: 2");
        digests.add(digest(text + " # See tuning.yaml"));

        assertThat(digests).doesNotHaveDuplicates();
    }

    @Test
    void theDigestChangesWithCodeElsewhereThatTheScriptNames(@TempDir Path elsewhere) throws IOException {
        Path real = Files.writeString(elsewhere.resolve("real.sh"), "while read -r line; do echo 1; done");
        String before = digest("exec sh " + real);

        Files.writeString(real, "while read -r line; do echo 0; done");

        assertThat(digest("exec sh " + real)).isNotEqualTo(before);
    }

    @Test
    void aCommandThatNamesNoCodeIsNeverResumedEvenInsideAnotherLearner() {
        String command = "sh -c 'while read -r line; do echo 1; done'";
        String experiment =
                "{learners: [{name: guard, inner: mine}], principals: bait, horizons: 500, replications: 8}";
        PreparedExperiment first = TestRuns.prepare(experiment, catalogs(command, LONG_TIMEOUT));
        PreparedExperiment second = TestRuns.prepare(experiment, catalogs(command, LONG_TIMEOUT));

        assertThat(play(command, experiment)).hasSize(2 * 8);
        assertThat(first.warnings()).anyMatch(warning -> warning.contains("never resumed"));
        assertThat(identity(second)).isNotEqualTo(identity(first));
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
        assertThatThrownBy(() -> Catalogs.with(List.of())
                        .withProcesses(List.of(ProcessCommand.parse(flag, Path.of(""), LONG_TIMEOUT))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("--process", message)
                .message()
                .hasLineCount(1)
                .doesNotContain("Exception");
    }

    /** Writes a script that runs in its own directory, and returns the command that starts it. */
    private static String script(Path home, String text) throws IOException {
        Path file = Files.writeString(home.resolve("my learner.sh"), "cd \"$(dirname \"$0\")\"\n" + text + "\n");
        return "sh '" + file + "'";
    }

    private Catalogs catalogs(String command, Duration timeout) {
        return Catalogs.with(List.of())
                .withProcesses(List.of(ProcessCommand.parse("mine=" + command, workingDirectory, timeout)));
    }

    private List<MatchResult> play(String command, String experiment) {
        Catalogs catalogs = catalogs(command, LONG_TIMEOUT);
        try {
            return TestRuns.play(TestRuns.prepare(experiment, catalogs).plan());
        } finally {
            catalogs.processes().forEach(ProcessFactory::close);
        }
    }

    private String digest(String scriptText) throws IOException {
        return identity(TestRuns.prepare(FOUR_MATCHES, catalogs(script(directory, scriptText), LONG_TIMEOUT)));
    }

    /** Returns the digest under which the results of the experiment's first cell are stored. */
    private static String identity(PreparedExperiment prepared) {
        return prepared.plan().cells().get(0).cell().identity();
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
