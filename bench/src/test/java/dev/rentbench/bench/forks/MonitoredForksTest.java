package dev.rentbench.bench.forks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.input.Catalogs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class MonitoredForksTest {
    private static final BenchmarkCase FLOOR = BenchmarkCase.named("Floor.call");

    @TempDir
    Path scratch;

    @TempDir
    Path out;

    @Test
    void theInjectedClassesNeedNoOtherClassOfOurs() throws IOException {
        List<String> copied = MonitoredForks.INJECTED.stream()
                .map(type -> type.getName().replace('.', '/'))
                .toList();
        for (String name : copied) {
            try (InputStream file = Objects.requireNonNull(getClass().getResourceAsStream("/" + name + ".class"))) {
                String bytes = new String(file.readAllBytes(), StandardCharsets.ISO_8859_1);
                assertThat(Pattern.compile("dev/rentbench/[\\w/$]+")
                                .matcher(bytes)
                                .results()
                                .map(MatchResult::group))
                        .contains(name)
                        .isSubsetOf(copied);
            }
        }
    }

    @Test
    void aMisspeltProfilerIsRefusedWithoutRunningAnything() {
        assertThatThrownBy(() -> Profilers.checked(List.of("asnyc:event=cpu"), List.of(), jmh(0)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("--prof", "'asnyc'", "async");
    }

    @Test
    void theReasonIsGivenWhenAJvmCannotStart() {
        String output = "Error occurred during initialization of VM\nMultiple garbage collectors selected\n<forked VM";
        assertThat(Jmh.cause(new Subprocess(1, output, ""))).isEqualTo("Multiple garbage collectors selected");
    }

    @Test
    @Tag("thorough")
    void aProfilerThatCannotRunIsRefusedWithItsReason() {
        assertThatThrownBy(() -> Profilers.checked(List.of("stack:lines=many"), List.of(), jmh(0)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("cannot run here", "Cannot parse argument 'many'");
    }

    @Test
    @Tag("thorough")
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void pairedForksWarmUpEquallyOftenAndKeepTheirProfiles() throws InterruptedException, IOException {
        List<String> given = List.of("async:event=itimer", "comp", "gc:alloc=true");
        Profiles profiles = new Profiles(Profilers.checked(given, List.of(), jmh(0)), out);
        Path stale = Files.createDirectories(out.resolve("Floor.call/before/fork-9"));
        PairedForks.Results pair = PairedForks.calibrated(
                        new PairedForks.Target(new MonitoredForks(jmh(1), profiles, "before"), FLOOR),
                        new PairedForks.Target(new MonitoredForks(jmh(7), profiles, "after"), FLOOR),
                        120)
                .run(true);

        assertThat(warmUps("before")).isEqualTo(warmUps("after")).isGreaterThanOrEqualTo(7);
        assertThat(stale).doesNotExist();
        for (JsonNode result : List.of(pair.first(), pair.second())) {
            assertThat(result.path("secondaryMetrics").propertyNames())
                    .contains("cpu.time.norm", "cpu.share", "warmup.time", "compiler.time.total", "gc.alloc.rate");
        }
        try (Stream<Path> files = Files.walk(out)) {
            List<Path> graphs = files.filter(file -> file.endsWith("flame-itimer-forward.html"))
                    .toList();
            assertThat(graphs)
                    .hasSize(2)
                    .allSatisfy(graph -> assertThat(profiles.toText()).contains(graph.toString()));
        }
        assertThat(profiles.toText())
                .containsSubsequence("Floor.call, before", "compiler.time.total", "Total samples", "Floor.call, after");
    }

    private long warmUps(String side) throws IOException {
        return Files.readAllLines(out.resolve(Path.of("Floor.call", side, "fork-1", "jmh.log"))).stream()
                .filter(line -> line.startsWith("# Warmup Iteration"))
                .count();
    }

    private Jmh jmh(int warmUps) {
        return new Jmh(
                Jmh.ownClassPath(),
                List.of("-wi", "" + warmUps, "-w", "5ms"),
                Jmh.forkFlags("", Catalogs.with(List.of())),
                scratch);
    }
}
