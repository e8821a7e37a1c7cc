package dev.rentbench.bench.jmh;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Measures the cost of one pass of successive elimination late in a match: updating every action's confidence interval,
 * and deciding whether any action can be dropped.
 */
public class Confidence extends Harness {
    private static final int PASSES = 64;

    @Param({"recomputed", "squared", "cached", "vectorised"})
    String rule;

    @Param({"2", "4", "16", "64"})
    int actions;

    private EliminationRule intervals;
    private long[] payoffs;

    @Setup
    public void setUp() {
        intervals = EliminationRule.named(rule, actions, 1_000_000_000_000L, 10_000_000_000L);
        // The second half of the payoffs is the first half negated, so the actions stay tied however long the benchmark
        // runs.
        long[] noise = new SplitMix64(1L)
                .longs((long) PASSES * actions / 2, -400_000, 400_000)
                .toArray();
        payoffs = LongStream.concat(Arrays.stream(noise), Arrays.stream(noise).map(payoff -> -payoff))
                .toArray();
    }

    @Benchmark
    @OperationsPerInvocation(PASSES)
    public int passes() {
        int eliminations = 0;
        for (int first = 0; first < payoffs.length; first += actions) {
            eliminations += intervals.update(payoffs, first) ? 1 : 0;
        }
        return eliminations;
    }
}
