package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Plugin;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checks that a command names a plug-in that never returns, and stops at its time limit. Starting a JVM is slow, so by
 * default most commands run in this JVM, while one runs in its own JVM at the same time to show that a stuck thread
 * does not prevent the exit. A watchdog sees every match in its JVM, so these tests must not run beside any others.
 */
@Isolated
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StuckPluginTest {
    private static final boolean THOROUGH = Boolean.getBoolean("rentbench.thorough");

    @TempDir
    static Path auditDirectory;

    private static Process audit;

    @TempDir
    Path directory;

    /** Provides two learners that hang: "unborn" while it is created, and "looping" when it first acts at type 0.4. */
    public static final class Stuck implements Plugin {
        /** Cancelling this future ends the threads that hang, which an interrupt does not. */
        private static volatile CompletableFuture<Void> never = new CompletableFuture<>();

        @Override
        public List<Definition<LearnerFactory>> learners() {
            LearnerFactory unborn = agent -> {
                hang();
                return Learners.named("ucb").create(agent);
            };
            LearnerFactory looping = agent -> new Learner() {
                @Override
                public int act(long period) {
                    if (agent.type() == 400_000) {
                        hang();
                    }
                    return 0;
                }

                @Override
                public void observe(long period, int action, int won, long paid) {}
            };
            return List.of(Definition.of("unborn", "", unborn), Definition.of("looping", "", looping));
        }

        private static void hang() {
            never.join();
        }
    }

    @BeforeAll
    static void startAudit() throws IOException {
        audit = start("audit --learner looping --budget 1", auditDirectory);
    }

    @AfterAll
    static void endAudit() {
        audit.destroyForcibly();
    }

    @AfterEach
    void endStuckThreads() {
        Stuck.never.cancel(false);
    }

    @Order(1)
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run --learners looping --principals bait --patience 1 | looping against bait, type 0.4, T = 1000, replication 1
            run --learners unborn --principals bait --patience 1 | the start of unborn against bait
            run --learners looping --principals bait --patience 1 --dry-run | looping against bait, type 0.4
            """)
    void aStuckMatchIsNamedAndPatienceLimitsTheWait(String command, String named) throws Exception {
        if (THOROUGH) {
            assertGivesUp(start(command, directory), directory, named);
        } else {
            Stuck.never = new CompletableFuture<>();
            Cli result = assertTimeoutPreemptively(Duration.ofMinutes(1), () -> Cli.run(words(command, directory)));
            assertGaveUp(result.status(), result.err(), named);
        }
    }

    @Test
    void aStuckMatchIsNamedAndTheBudgetLimitsAnAudit() throws Exception {
        assertGivesUp(audit, auditDirectory, "the budget is spent");
    }

    @Test
    @Tag("thorough")
    void withoutALimitAStuckMatchGetsAWarningAndTheOthersAreKept() throws Exception {
        Process process = start("run --learners looping --principals bait --threads 2", directory);
        try {
            for (int look = 0;
                    look < 600 && !Files.readString(directory.resolve("log")).contains("warning");
                    look++) {
                assertThat(process.waitFor(100, TimeUnit.MILLISECONDS)).isFalse();
            }
        } finally {
            process.destroy();
            process.waitFor();
        }
        assertThat(Files.readString(directory.resolve("log")))
                .containsPattern("warning: no progress for .* looping against bait, type 0.4")
                .contains("Partial results: 1 of 2");
    }

    private static void assertGivesUp(Process jvm, Path directory, String named) throws Exception {
        try {
            assertThat(jvm.waitFor(1, TimeUnit.MINUTES)).isTrue();
        } finally {
            jvm.destroyForcibly();
        }
        assertGaveUp(jvm.exitValue(), Files.readString(directory.resolve("log")), named);
    }

    private static void assertGaveUp(int status, String output, String named) {
        assertThat(status).as(output).isEqualTo(1);
        assertThat(output.lines())
                .last()
                .asString()
                .startsWith("error: ")
                .contains(named, "no progress", "Stuck.hang(StuckPluginTest.java");
    }

    private static Process start(String command, Path directory) throws IOException {
        List<String> quickStart = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
        return Cli.start(quickStart, directory.resolve("log"), words(command, directory));
    }

    /** Writes the plug-in's jar, and returns the command's words with the flags that every case shares. */
    private static Object[] words(String command, Path directory) throws IOException {
        Path jar = directory.resolve("stuck.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
            out.write(Stuck.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        return Stream.concat(
                        Pattern.compile(" ").splitAsStream(command + " --types 0.2,0.4 --horizons 1000"),
                        Stream.of("--plugin", jar, "--out", directory))
                .toArray();
    }
}
