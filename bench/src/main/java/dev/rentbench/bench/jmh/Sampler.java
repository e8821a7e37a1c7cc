package dev.rentbench.bench.jmh;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.random.Binomial;
import dev.rentbench.core.random.Multinomial;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Measures the cost of drawing the totals of a block of periods at once, for blocks of different lengths. */
public class Sampler extends Harness {
    private static final int LOG_PRICES = 500;

    @Param({"10", "1000", "1000000000000"})
    long draws;

    private final XoRoShiRo128PlusPlus random = new XoRoShiRo128PlusPlus(1, 2);
    private final Lottery log = Lottery.of(
            IntStream.range(0, LOG_PRICES).toArray(), random.doubles(LOG_PRICES).toArray());
    private final Multinomial prices = new Multinomial(log.size(), log::probability);
    private final long[] counts = new long[LOG_PRICES];

    @Benchmark
    public long binomial() {
        return Binomial.sample(random, draws, 0.3);
    }

    @Benchmark
    public long fairCoins() {
        return Binomial.heads(random, draws);
    }

    @Benchmark
    public long[] multinomial() {
        prices.sample(random, draws, counts);
        return counts;
    }
}
