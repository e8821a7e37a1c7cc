package dev.rentbench.bench.forks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("thorough")
class SubprocessTest {
    @TempDir
    Path directory;

    /** A JVM whose child and grandchild would run for ten minutes. The grandchild ignores SIGTERM. */
    static final class Parent {
        private Parent() {}

        public static void main(String[] arguments) throws InterruptedException {
            // The pause lets this JVM tell the reaper of its child before the test sends a signal.
            Subprocess.run(Path.of(""), List.of("sh", "-c", "sleep 1; (trap '' TERM; exec sleep 600) >pipe; exit 1"));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void noDescendantOutlivesAJvmThatIsStoppedOrKilled(boolean killed) throws IOException, InterruptedException {
        assertThat(Subprocess.run(directory, List.of("mkfifo", "pipe")).failed())
                .isFalse();
        Process parent = new ProcessBuilder(Subprocess.java("-cp", Jmh.ownClassPath(), Parent.class.getName()))
                .directory(directory.toFile())
                .start();
        // The pipe opens when the grandchild has started, and reaches its end only when the grandchild has ended.
        try (BufferedReader pipe = Files.newBufferedReader(directory.resolve("pipe"))) {
            if (killed) {
                parent.destroyForcibly();
            } else {
                parent.destroy();
            }
            assertThat(pipe.read()).isEqualTo(-1);
        }
    }
}
