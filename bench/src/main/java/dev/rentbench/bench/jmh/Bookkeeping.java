package dev.rentbench.bench.jmh;

import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** What do a period's tallies and interval update cost on bare arrays, on primitive collections and on boxed ones? */
public class Bookkeeping extends Harness {
    private static final int BATCH = 4096;

    /** The plays of each action so far: far beyond the small numbers whose boxes Java caches. */
    private static final long PLAYS = 1_000_000_000;

    @Param({"arrays", "primitive-lists", "primitive-maps", "boxed-lists", "boxed-maps"})
    String storage;

    @Param({"4", "16", "64"})
    int actions;

    private Books books;

    private int[] outcomes;

    @Setup
    public void setUp() {
        books = Books.named(storage, actions, PLAYS);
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
        // As in elimination, the actions take turns.
        for (int outcome : outcomes) {
            bounds += books.record(action, Outcome.won(outcome), Outcome.paid(outcome));
            action = action + 1 == actions ? 0 : action + 1;
        }
        return bounds + books.bound(0);
    }
}
