package dev.rentbench.bench.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.bench.results.JmhJson;
import dev.rentbench.bench.results.ResultFiles;
import dev.rentbench.bench.results.Score;
import dev.rentbench.experiments.text.JsonTree;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The wall times are too noisy for a verdict, while the CPU time rises by a fifth in every pair. */
class CpuTimeBasisTest {
    @Test
    void turnsOnABusyMachineAreJudgedByCpuTimeAndShowTheirWallTime() {
        Change change = change(50, 55, Pairing.TURNS);
        assertThat(change.verdict()).isEqualTo(Verdict.SLOWER);
        assertThat(change.slowdown()).isCloseTo(1.2, within(0.001));
        assertThat(change.note()).isEqualTo("by CPU time");
        assertThat(change.after()).isEqualTo(100);
    }

    @Test
    void wallTimeDecidesOnAQuietMachineOrIfOneSideWaitsMoreOrWithoutTurns() {
        assertThat(change(99, 99, Pairing.TURNS).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(change(70, 35, Pairing.TURNS).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(change(50, 55, Pairing.NONE).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void cpuTimeCannotClearABenchmarkThatIsSlowerByTheClock() {
        Score before = score("[[120], [120.1], [119.9]]", "[[10], [20], [30]]", 71);
        Score after = score("[[100], [100], [100]]", "[[10], [20.01], [29.99]]", 60);
        Change change = Change.of(before, after, Pairing.TURNS, 0.05, 0.05);

        assertThat(change.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(change.note()).contains("slower by wall time");
    }

    private static Change change(int shareBefore, int shareAfter, Pairing pairing) {
        Score before = score("[[50], [150], [100]]", "[[10], [20], [30]]", shareBefore);
        Score after = score("[[150], [50], [100]]", "[[12.01], [24], [35.99]]", shareAfter);
        return Change.of(before, after, pairing, 0.05, 0.05);
    }

    private static Score score(String throughputs, String cpuTimes, int share) {
        String metrics = """
                "secondaryMetrics": {"cpu.share": {"score": %s, "scoreUnit": "%%"},
                  "cpu.time.norm": {"score": 20, "scoreUnit": "ns/op", "rawData": %s}},
                """.formatted(share, cpuTimes);
        String entry = ResultFiles.entry("thrpt", "ops/s", 100, throughputs, metrics);
        return JmhJson.score(JsonTree.parse(entry, Path.of("jmh")), "jmh");
    }
}
