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

/** The settings that all harnesses share. */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 3, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Thread)
public abstract class Harness {
    private long seeds;

    /** A new seed for every match, and the same ones in every fork. */
    Seed nextSeed() {
        seeds++;
        // Large odd multipliers spread a small count over all 64 bits.
        return new Seed(seeds * 0x9E3779B97F4A7C15L, 1, seeds * 0xD1342543DE82EF95L, 2);
    }
}
