package dev.rentbench.bench.jmh;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/**
 * Measures the overhead that other benchmarks include: an almost empty call from JMH, and a period in which the learner
 * and the principal do no real work.
 */
public class Floor extends Harness {
    private static final int BATCH = 1 << 16;

    private final RunningMatch match =
            new RunningMatch(Scenarios.match(Scenarios::idleLearner, "myerson", 2, "1e13"), Seed.of("floor"));

    @Benchmark
    public long call() {
        return match.played();
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public long periods() {
        match.play(Engine.STEP, BATCH);
        return match.played();
    }
}
