package dev.rentbench.dist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.experiments.text.JsonTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import tools.jackson.databind.JsonNode;

/** Plants two faults in a clone of the checkout, and runs the work gate on it against the last release. */
class WorkGateIT {
    private static final String RELEASE = "14be7f9";
    private static final String SOURCES = "algorithms/src/main/java/dev/rentbench/algorithms/internal/";

    @TempDir
    Path clone;

    @Test
    @Tag("thorough")
    @ResourceLock(Installed.BENCHMARKS)
    void slowerIntervalsAreNamedAndABrokenTauModelPlaysDifferently() throws IOException {
        Installed.finish(Installed.command(clone, "git", "clone", "--quiet", Installed.CHECKOUT, "."))
                .ok();
        replace(
                "confidence/Intervals.java",
                "public double radiusOfTotal(long plays) {",
                "public double radiusOfTotal(long plays) { for (int i = 0; i < 20; i++) { StrictMath.log(plays); }");
        replace("randomised/TsallisInfModel.java", "+= Losses.estimate(", "+= 0.5 * Losses.estimate(");
        // A shallow clone has no release to compare with.
        boolean hasRelease = Installed.finish(Installed.command(clone, "git", "cat-file", "-e", RELEASE))
                        .status()
                == 0;

        Installed gate = Installed.finish(Installed.command(
                clone,
                clone.resolve("rentbench"),
                "bench",
                "--work",
                "command=run|learner=(ucb|tsallis-inf) principal=menu .*actions=3 .*horizon=1e10",
                "--against",
                hasRelease ? RELEASE : "HEAD",
                "--json"));

        assertThat(gate.status()).as(gate.err()).isEqualTo(1);
        JsonNode json = JsonTree.parse(gate.out(), Path.of("stdout"));
        assertThat(json.path("cases").valueStream())
                .filteredOn(entry -> entry.path("case").asString().startsWith("learner=ucb "))
                .singleElement()
                .satisfies(entry -> {
                    assertThat(entry.path("verdict").asString()).isEqualTo("slower");
                    assertThat(entry.path("methods").path(0).path("method").asString())
                            .isEqualTo("Intervals.radiusOfTotal");
                });
        assertThat(json.path("play_differences").valueStream().map(JsonNode::asString))
                .satisfiesExactly(
                        run -> assertThat(run).contains("The run command", "tsallis-inf against log"),
                        counted -> assertThat(counted).contains("tsallis-inf against menu", "tau-leap", "1e10"));
    }

    private void replace(String file, String text, String replacement) throws IOException {
        Path source = clone.resolve(SOURCES + file);
        assertThat(source).content().contains(text);
        Files.writeString(source, Files.readString(source).replace(text, replacement));
    }
}
