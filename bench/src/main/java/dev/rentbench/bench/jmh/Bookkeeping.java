package dev.rentbench.bench.jmh;

import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Measures the cost of updating an action's totals and confidence bound in each period, when the totals are stored in
 * the learners' own {@link dev.rentbench.core.spi.Tallies}, or in its rivals: separate arrays, primitive collections
 * and boxed collections.
 */
public class Bookkeeping extends Harness {
    private static final int BATCH = 4096;

    /**
     * The number of plays that each action starts with. It is far above the small numbers whose boxed values Java
     * caches, so boxing allocates as it would late in a real match.
     */
    private static final long PLAYS = 1_000_000_000;

    @Param({"arrays", "primitive-lists", "primitive-maps", "boxed-lists", "boxed-maps", ShippedLearner.SHIPPED})
    String storage;

    @Param({"4", "16", "64"})
    int actions;

    private ActionStatistics statistics;

    private int[] outcomes;

    @Setup
    public void setUp() {
        statistics = ActionStatistics.named(storage, actions, PLAYS);
        SplitMix64 random = new SplitMix64(1L);

        outcomes = random.ints(BATCH, 0, Money.MAX_PRICE)
                .map(paid -> Outcome.of(paid % 2 == 0, paid))
                .toArray();
    }

    @Benchmark
    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    @OperationsPerInvocation(BATCH)
    public double periods() {
        double bounds = 0;
        int action = 0;
        // The actions are played in rotation, as the successive elimination bandit algorithm plays them.
        for (int outcome : outcomes) {
            bounds += statistics.record(action, Outcome.won(outcome), Outcome.paid(outcome));
            action = action + 1 == actions ? 0 : action + 1;
        }
        return bounds + statistics.bound(0);
    }
}
