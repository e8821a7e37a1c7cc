package dev.rentbench.bench.jmh;

import dev.rentbench.core.engine.Seed;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The base class of every harness (a class of JMH benchmarks). It holds the JMH settings that they share. */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 3, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Thread)
public abstract class Harness {
    private long seeds;

    /** Returns a different seed on each call. The sequence is fixed, so every fork plays the same matches. */
    Seed nextSeed() {
        seeds++;
        // Multiplying by large odd constants spreads the small counter over all 64 bits of the seed.
        return new Seed(seeds * 0x9E3779B97F4A7C15L, 1, seeds * 0xD1342543DE82EF95L, 2);
    }
}
