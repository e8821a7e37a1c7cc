package dev.rentbench.bench.jmh;

import dev.rentbench.core.internal.bits.Xoroshiro;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** What do 64 random bits cost, from Commons RNG's generators and from our bulk form of its xoroshiro128++? */
public class Generator extends Harness {
    private static final int BATCH = 1024;
    private static final String BULK = "bulk";

    @Param({BULK, "XO_RO_SHI_RO_128_PP", "XO_SHI_RO_256_PP", "SPLIT_MIX_64", "L64_X128_MIX", "PCG_RXS_M_XS_64", "MT_64"
    })
    String source;

    private final long[] bits = new long[BATCH];
    private UniformRandomProvider random;

    @Setup
    public void setUp() {
        random = source.equals(BULK)
                ? new Xoroshiro(1, 2)
                : RandomSource.valueOf(source).create(1L);
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public long[] longs() {
        if (random instanceof Xoroshiro ours) {
            ours.fill(bits, BATCH);
        } else {
            for (int i = 0; i < BATCH; i++) {
                bits[i] = random.nextLong();
            }
        }
        return bits;
    }
}
