package dev.rentbench.bench.forks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.regression.Pairing;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.experiments.input.Catalogs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs real JMH forks. Two small main classes stand in for the command lines of two revisions. */
class RevisionGateTest {
    @TempDir
    Path directory;

    public static final class Older {
        private Older() {}

        public static void main(String[] words) throws IOException {
            answer(words, "Floor.periods\nFloor.call");
        }
    }

    public static final class Newer {
        private Newer() {}

        public static void main(String[] words) throws IOException {
            answer(words, "Floor.periods");
        }
    }

    @Test
    @Tag("thorough")
    void forksTakeTurnsAndWhatOnlyTheOlderRevisionHasIsRemoved() throws InterruptedException {

        List<String> flags = Jmh.forkFlags("\n-Da=1\r\n\t-Db=2\n", Catalogs.with(List.of()));
        RevisionGate gate = new RevisionGate(
                revision(Older.class),
                revision(Newer.class),
                new Jmh("", List.of("-wi", "1", "-w", "1ms"), flags, directory),
                new RevisionGate.Request(List.of(), 120, 2, 100));
        gate.prepare(warning -> {});
        Comparison comparison = gate.run(directory, (done, most) -> {});

        assertThat(comparison.pairing()).isEqualTo(Pairing.TURNS);
        assertThat(comparison.with(Verdict.REMOVED))
                .singleElement()
                .satisfies(change -> assertThat(change.id().shortName()).isEqualTo("Floor.call"));
        assertThat(JmhFile.read(directory.resolve("after.json")).scores().values())
                .singleElement()
                .satisfies(score -> {
                    assertThat(score.forks()).hasSize(2).allMatch(turns -> turns.size() == 12);
                    assertThat(score.settings().values()).anyMatch(setting -> setting.contains("-Da=1 -Db=2"));
                });
    }

    @Test
    @Tag("thorough")
    void aForkNeverInheritsTheFlagsOfJmhsOwnJvm() throws InterruptedException {
        Jmh jmh = new Jmh(
                Jmh.ownClassPath(),
                List.of("-wi", "0", "-i", "1", "-r", "1ms"),
                Jmh.forkFlags("", Catalogs.with(List.of())),
                directory);
        assertThat(jmh.run(BenchmarkCase.named("Floor.call"), 1).get("jvmArgs").toString())
                .contains("vector")
                .doesNotContain("TieredStopAtLevel", "SerialGC");
    }

    @Test
    @Tag("thorough")
    void aValueThatAHarnessRefusesIsBadInput() {
        Jmh jmh = new Jmh(Jmh.ownClassPath(), List.of(), Jmh.forkFlags("", Catalogs.with(List.of())), directory);

        assertThatThrownBy(() -> jmh.run(BenchmarkCase.named("Confidence.drift count=10 form=shipped gap=narrow"), 1))
                .isInstanceOfSatisfying(
                        Jmh.Failure.class,
                        failure -> assertThat(failure.refusedInput()).isTrue())
                .hasMessageNotContaining("Exception");
    }

    @Test
    void aSecondBenchmarkIsToldOfTheFirst() {
        List<String> warnings = new ArrayList<>();
        Path file = directory.resolve("jmh.lock");
        try (BenchLock first = BenchLock.take(file, warnings::add)) {
            assertThat(warnings).isEmpty();
            BenchLock.take(file, warnings::add).close();
        }
        BenchLock.take(file, warnings::add).close();
        assertThat(warnings).singleElement().asString().contains("another benchmark");
    }

    private static RevisionGate.Revision revision(Class<?> main) throws InterruptedException {
        return new RevisionGate.Revision(
                new Build(Jmh.ownClassPath(), main.getName()),
                Machine.describe(main.getSimpleName(), Instant.EPOCH, 0));
    }

    private static void answer(String[] words, String benchmarks) throws IOException {
        if (words[0].equals("run")) {
            Files.writeString(
                    Files.createDirectories(Path.of(words[words.length - 1])).resolve("runs.csv"), "learner\n");
        }
        System.out.println(benchmarks);
    }
}
