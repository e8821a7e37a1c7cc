package dev.rentbench.bench.forks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.bench.forks.LoadProbe.Counters;
import dev.rentbench.bench.forks.LoadProbe.Reading;
import dev.rentbench.bench.results.ResultFiles;
import dev.rentbench.experiments.text.JsonTree;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

class LoadWatchTest {
    private static final Counters START = new Counters(0, 0, 0, 2, 5);

    private final List<String> warnings = new ArrayList<>();
    private double share = 1;
    private long now;
    private final LoadWatch watch = new LoadWatch(warnings::add, () -> new Reading(share, false), () -> now);

    @Test
    void eachBusySpellGivesOneWarning() {
        probe(0.4, 0.5, 1, 0.3);
        assertThat(warnings).singleElement().asString().contains("the machine is busy,", "40%", "--work");
        probe(1, 1, 1, 1, 1, 0.25);
        assertThat(warnings).hasSize(2).last().asString().contains("busy now", "25%");
        assertThat(watch.load().checks()).isEqualTo(10);
        assertThat(watch.load().busyChecks()).isEqualTo(4);
        assertThat(watch.load().lowestCpuShare()).isEqualTo(0.25);
    }

    @Test
    void theMachineIsNotProbedAgainAtOnce() {
        watch.check();
        watch.check();
        assertThat(watch.load().checks()).isEqualTo(1);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aPairShowsLoadOnlyIfBothOfItsForksWaited() {
        watch.check(List.of(fork(99), fork(30)));
        assertThat(warnings).isEmpty();
        watch.check(List.of(fork(45), fork(30)));
        assertThat(warnings).singleElement().asString().contains("the benchmark got only 45%");
    }

    @Test
    void theKernelsCountersAreRead() {
        assertThat(Counters.parse(List.of("cpu  10 1 2 30 4 0 1 7 5 0", "cpu0 1", "cpu1 1", "procs_running 3")))
                .contains(new Counters(55, 34, 7, 2, 3));
        assertThat(Counters.parse(List.of("cpu  10 1 2 30"))).isEmpty();
    }

    @Test
    void aMachineIsBusyIfOthersWantEveryCoreOrTimeIsStolen() {
        assertThat(LoadProbe.reading(1, START, new Counters(100, 0, 0, 2, 5)).isBusy())
                .isTrue();
        // Of the 50 ticks that were not idle, 20 were stolen.
        assertThat(LoadProbe.reading(1, START, new Counters(100, 50, 20, 2, 1))).isEqualTo(new Reading(0.6, false));
    }

    @Test
    void aMachineWithACoreToSpareIsQuiet() {
        assertThat(LoadProbe.reading(1, START, new Counters(100, 0, 0, 2, 2)).isBusy())
                .isFalse();
        // A container sees its host's 40 runnable threads, but also the host's 64 cores.
        Counters host = new Counters(0, 0, 0, 64, 40);
        assertThat(LoadProbe.reading(1, host, new Counters(640, 240, 0, 64, 40)).isBusy())
                .isFalse();
        // Some sandboxes give counters that never move.
        assertThat(LoadProbe.reading(1, START, START).isBusy()).isFalse();
    }

    private void probe(double... shares) {
        for (double next : shares) {
            share = next;
            now += Duration.ofMinutes(1).toNanos();
            watch.check();
        }
    }

    private static ObjectNode fork(int percent) {
        String metrics = "\"secondaryMetrics\": {\"cpu.share\": {\"score\": " + percent + "}},";
        return (ObjectNode) JsonTree.parse(ResultFiles.entry("avgt", "ns/op", 1, "[[1]]", metrics), Path.of("fork"));
    }
}
