package dev.rentbench.bench.regression;

import dev.rentbench.bench.injected.ForkMetrics;
import dev.rentbench.bench.results.Disturbances;
import dev.rentbench.bench.results.Load;
import dev.rentbench.bench.results.Metric;
import dev.rentbench.bench.results.Score;
import java.util.List;

/**
 * Lets paired forks on a busy machine be compared by CPU time. Other programs interrupt their short turns at random,
 * which makes the wall time of a turn very noisy but hardly changes its CPU time.
 */
final class CpuTimeBasis {
    static final String NOTE = "by CPU time";

    /**
     * Load takes about the same share of the core from both sides. If their shares differ by more than this factor, one
     * side may be waiting because of its own code, which CPU time would hide.
     */
    private static final double MOST_UNEQUAL = 1.25;

    private CpuTimeBasis() {}

    /** Decides from the shares of a core alone. Choosing by the outcome of a test would raise the error rate. */
    static boolean applies(Score before, Score after, Pairing pairing) {
        double greater = Math.max(Disturbances.cpuShare(before), Disturbances.cpuShare(after));
        double lesser = Math.min(Disturbances.cpuShare(before), Disturbances.cpuShare(after));
        return pairing == Pairing.TURNS
                && greater < Load.BUSY_SHARE
                && greater <= MOST_UNEQUAL * lesser
                && isComplete(before)
                && isComplete(after);
    }

    /** Returns the result with each iteration's score taken over its CPU time. Only ratios of these scores are used. */
    static Score of(Score score) {
        List<List<Double>> forks = cpuTimes(score).stream()
                .map(fork -> fork.stream()
                        .map(time -> score.id().isThroughput() ? 1 / time : time)
                        .toList())
                .toList();
        return new Score(score.id(), score.value(), score.unit(), forks, score.metrics(), score.settings());
    }

    /** A system that counts CPU time in coarse ticks gives 0 for some turns, and then the times cannot be used. */
    private static boolean isComplete(Score score) {
        List<List<Double>> times = cpuTimes(score);
        return times.size() == score.forks().size()
                && times.stream().flatMap(List::stream).allMatch(time -> time > 0);
    }

    private static List<List<Double>> cpuTimes(Score score) {
        return score.metric(ForkMetrics.CPU_TIME).map(Metric::forks).orElse(List.of());
    }
}
