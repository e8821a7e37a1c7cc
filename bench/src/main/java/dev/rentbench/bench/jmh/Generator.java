package dev.rentbench.bench.jmh;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Measures the cost of drawing 64 random bits from each of the Commons RNG generators that would suit a simulation. */
public class Generator extends Harness {
    private static final int BATCH = 1024;

    @Param({"XO_RO_SHI_RO_128_PP", "XO_SHI_RO_256_PP", "SPLIT_MIX_64", "L64_X128_MIX", "PCG_RXS_M_XS_64", "MT_64"})
    String source;

    private final long[] bits = new long[BATCH];
    private UniformRandomProvider random;

    @Setup
    public void setUp() {
        random = RandomSource.valueOf(source).create(1L);
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public long[] longs() {
        for (int i = 0; i < BATCH; i++) {
            bits[i] = random.nextLong();
        }
        return bits;
    }
}
