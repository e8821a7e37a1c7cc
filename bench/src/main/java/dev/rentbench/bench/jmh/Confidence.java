package dev.rentbench.bench.jmh;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Measures what it costs a learner to update its confidence intervals and decide by them. In each benchmark, {@code
 * shipped} is the learner from the catalogue, and the other forms are rivals that follow the same rule.
 *
 * <p>The learners skip most updates while no decision is near, so on ordinary outcomes a slower update would hardly
 * show. {@link #passes} measures that amortised cost. The other benchmarks measure the full update, by keeping a
 * decision near: see {@link IntervalUpdates}.
 */
public class Confidence extends Harness {
    private static final int PASSES = 64;

    /** Tied actions late in a match, which are far from being eliminated. */
    @State(Scope.Thread)
    public static class TiedActions {
        @Param({"recomputed", "squared", "cached", "vectorised", ShippedLearner.SHIPPED})
        String rule;

        @Param({"2", "4", "16", "64"})
        int actions;

        private EliminationRule intervals;
        private long[] payoffs;

        @Setup
        public void setUp() {
            intervals = EliminationRule.named(rule, new long[actions], 1_000_000_000_000L, 10_000_000_000L);
            // The second half of the payoffs is the first half negated, so the actions stay tied however long the
            // benchmark runs.
            long[] noise = new SplitMix64(1L)
                    .longs((long) PASSES * actions / 2, -400_000, 400_000)
                    .toArray();
            payoffs = LongStream.concat(
                            Arrays.stream(noise), Arrays.stream(noise).map(payoff -> -payoff))
                    .toArray();
        }
    }

    /** One pass of successive elimination over tied actions, in which a cached threshold can skip the test. */
    @Benchmark
    @OperationsPerInvocation(PASSES)
    public int passes(TiedActions tied) {
        int eliminations = 0;
        for (int first = 0; first < tied.payoffs.length; first += tied.actions) {
            eliminations += tied.intervals.update(tied.payoffs, first) ? 1 : 0;
        }
        return eliminations;
    }

    /** One period of {@code ucb}: updating the played action's index, and finding the highest. */
    @Benchmark
    @OperationsPerInvocation(IntervalUpdates.BATCH)
    public int ucbIndex(IndexUpdates.OfUcb updates) {
        return updates.play();
    }

    /** One period of {@code kl-ucb}: finding the action with the highest Kullback-Leibler bound. */
    @Benchmark
    @OperationsPerInvocation(IntervalUpdates.BATCH)
    public int klUcbBound(IndexUpdates.OfKlUcb updates) {
        return updates.play();
    }

    /** One pass of {@code se}: playing every action once, and testing whether any can be dropped. */
    @Benchmark
    @OperationsPerInvocation(IntervalUpdates.BATCH)
    public int elimination(EliminationUpdates updates) {
        return updates.play();
    }

    /** One period of {@code ue-t}: testing whether its action's wins or payments have drifted from the baseline. */
    @Benchmark
    @OperationsPerInvocation(IntervalUpdates.BATCH)
    public boolean drift(DriftUpdates updates) {
        return updates.play();
    }
}
