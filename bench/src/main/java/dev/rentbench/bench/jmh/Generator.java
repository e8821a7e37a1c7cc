package dev.rentbench.bench.jmh;

import dev.rentbench.core.spi.MatchView;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Measures the cost of drawing 64 random bits. The source {@code shipped} is the step engine's own loop, which fills an
 * array from a match's generator. The other sources are the Commons RNG generators that would suit a simulation, called
 * once for each value. The engines and the learners call {@code XO_RO_SHI_RO_128_PP} in that way for single draws.
 */
public class Generator extends Harness {
    private static final int BATCH = 1024;

    @Param({
        "XO_RO_SHI_RO_128_PP",
        "XO_SHI_RO_256_PP",
        "SPLIT_MIX_64",
        "L64_X128_MIX",
        "PCG_RXS_M_XS_64",
        "MT_64",
        ShippedLearner.SHIPPED
    })
    String source;

    private final long[] bits = new long[BATCH];
    private UniformRandomProvider random;
    private @Nullable MatchView match;

    @Setup
    public void setUp() {
        if (source.equals(ShippedLearner.SHIPPED)) {
            match = ViewedMatch.start(nextSeed());
            random = match.random();
        } else {
            random = RandomSource.valueOf(source).create(1L);
        }
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public long[] longs() {
        if (match != null) {
            match.fillWithRandomBits(bits, BATCH);
            return bits;
        }
        for (int i = 0; i < BATCH; i++) {
            bits[i] = random.nextLong();
        }
        return bits;
    }
}
