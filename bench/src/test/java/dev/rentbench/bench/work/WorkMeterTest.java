package dev.rentbench.bench.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.bench.forks.Build;
import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.config.Plugin;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Counts in real JVMs. Versions of one plug-in stand in for revisions. */
@Tag("thorough")
class WorkMeterTest {
    private static final Build BUILD = new Build(Jmh.ownClassPath(), "");
    private static final String MINE = "learner=mine principal=menu engine=step actions=3 type=0.4 horizon=2e4";
    private static final String BUILT_IN = "learner=ucb principal=menu engine=leap actions=3 type=0.4 horizon=1e12";
    private static final Predicate<String> BOTH = List.of(MINE, BUILT_IN)::contains;

    @TempDir
    Path directory;

    private final List<Long> progress = new ArrayList<>();

    @Test
    void aSlowerMethodIsNamedAndADifferenceInPlayIsFound() throws IOException, InterruptedException {
        WorkRun quick = measure(plugin("quick"), BOTH);
        WorkComparison slower = WorkComparison.of(quick, measure(plugin("slow"), BOTH), 0.01);
        WorkComparison different = WorkComparison.of(quick, measure(plugin("different"), BOTH), 0.5);

        assertThat(slower.changes()).extracting(WorkChange::verdict).containsExactly(Verdict.SLOWER, Verdict.SAME);
        assertThat(slower.changes().get(1).ratio()).isEqualTo(1);
        assertThat(slower.changes().get(0).methods().get(0)).satisfies(method -> {
            assertThat(method.name()).isEqualTo("Mine.act");
            assertThat(method.after().calls() - method.before().calls()).isEqualTo(20_000);
        });
        assertThat(slower.playDifferences()).isEmpty();
        assertThat(slower.edited()).containsExactly("Mine.act");
        assertThat(different.with(Verdict.SLOWER)).isEmpty();
        assertThat(different.playDifferences()).extracting(PlayDifference::name).containsExactly(MINE);
        assertThat(different.failed()).isTrue();
        assertThat(quick.warnings()).singleElement().asString().contains("learner needy", "needed");
    }

    @Test
    void aCaseIsPlayedOnceForEachBuildUnlessItsFileIsDamaged() throws IOException, InterruptedException {
        Path plugin = plugin("quick");
        measure(plugin, MINE::equals);
        WorkRun first = measure(plugin, BOTH);
        assertThat(measure(plugin, BOTH)).isEqualTo(first);
        assertThat(progress).containsExactly(1L, 1L);

        try (Stream<Path> files = Files.list(directory.resolve("cache"))) {
            Files.writeString(files.findFirst().orElseThrow(), "damaged");
        }
        assertThat(measure(plugin, BOTH)).isEqualTo(first);
        assertThat(progress).containsExactly(1L, 1L, 1L, 2L);
    }

    @Test
    void aLearnerThatThrowsFailsItsCaseAndOneThatEndsTheJvmIsNamed() throws IOException, InterruptedException {
        Path plugin = plugin("quick");
        String throwing = MINE.replace("mine", "throwing");
        String exiting = MINE.replace("mine", "exiting");

        assertThat(measure(plugin, throwing::equals).failures())
                .singleElement()
                .asString()
                .contains(throwing, "no action");
        assertThatThrownBy(() -> measure(plugin, exiting::equals))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(exiting);
    }

    private WorkRun measure(Path plugin, Predicate<String> cases) throws InterruptedException {
        return new WorkMeter(List.of(plugin), directory.resolve("cache"))
                .measure(BUILD, cases, (done, all) -> progress.add(done));
    }

    private Path plugin(String version) throws IOException {
        Path jar = directory.resolve(version + " plug-in.jar");
        String file = "plugged/" + version + "/Mine.class";
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                InputStream bytes = getClass().getResourceAsStream("/" + file)) {
            out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
            out.write(("plugged." + version + ".Mine").getBytes(StandardCharsets.UTF_8));
            out.putNextEntry(new JarEntry(file));
            bytes.transferTo(out);
        }
        return jar;
    }
}
