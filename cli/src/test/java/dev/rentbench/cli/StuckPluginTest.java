package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Plugin;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each command runs in a JVM of its own, since the stuck thread stays. */
class StuckPluginTest {
    @TempDir
    Path directory;

    /** Learners that never return: from their start, and from their first choice at the higher type. */
    public static final class Stuck implements Plugin {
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
            while (true) {
                LockSupport.park();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run --learners looping --principals bait --patience 1 | looping against bait, type 0.4, T = 1000, replication 1
            run --learners unborn --principals bait --patience 1 | the start of unborn against bait
            run --learners looping --principals bait --patience 1 --dry-run | looping against bait, type 0.4
            audit --learner looping --budget 1 | the budget is spent
            """)
    void aStuckMatchIsNamedAndALimitHolds(String command, String named) throws Exception {
        Process process = start(command);

        assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(process.exitValue()).isEqualTo(1);
        assertThat(Files.readAllLines(directory.resolve("log")))
                .last()
                .asString()
                .startsWith("error: ")
                .contains(named, "no progress", "Stuck.hang(StuckPluginTest.java");
    }

    @Test
    @Tag("thorough")
    void withoutALimitItIsNamedWhileTheOtherMatchesAreKept() throws Exception {
        Process process = start("run --learners looping --principals bait --threads 2");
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

    private Process start(String command) throws IOException {
        Path jar = directory.resolve("stuck.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
            out.write(Stuck.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        return Cli.start(
                List.of(),
                directory.resolve("log"),
                Stream.concat(
                                Pattern.compile(" ").splitAsStream(command + " --types 0.2,0.4 --horizons 1000"),
                                Stream.of("--plugin", jar, "--out", directory))
                        .toArray());
    }
}
