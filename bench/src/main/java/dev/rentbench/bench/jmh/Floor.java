package dev.rentbench.bench.jmh;

import dev.rentbench.core.engine.Seed;
import dev.rentbench.core.internal.leap.Strider;
import dev.rentbench.core.internal.play.Driver;
import dev.rentbench.core.internal.play.Table;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** What does doing nothing cost: a call from JMH, and a period in which neither side does anything? */
public class Floor extends Harness {
    private static final int BATCH = 1 << 16;

    private final Table table =
            Scenarios.seat(Scenarios.match(Scenarios::idleLearner, "myerson", 2, "1e13"), Seed.of("floor"));
    private final Driver step = Strider.stepping(table, false);

    @Benchmark
    public long call() {
        return table.played();
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public long periods() {
        step.play(table, BATCH, played -> {});
        return table.ledger().paid();
    }
}
