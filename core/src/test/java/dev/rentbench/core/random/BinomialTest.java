package dev.rentbench.core.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the samplers' frequencies with the distributions that Commons Statistics computes. */
class BinomialTest {
    private static final int DRAWS = 200_000;

    private final UniformRandomProvider random = new XoRoShiRo128PlusPlus(1, 2);

    @ParameterizedTest
    @CsvSource({
        "1,0.5",
        "2,0.3",
        "7,0.9",
        "19,0.5",
        "20,0.5",
        "21,0.49",
        "100,0.099",
        "100,0.101",
        "1000,0.999",
        "1000,0.37",
        "1000000,0.00002",
        "2000000000,0.6"
    })
    void followsTheExactDistribution(int trials, double p) {
        BinomialDistribution exact = BinomialDistribution.of(trials, p);
        assertFits(
                () -> Binomial.sample(random, trials, p),
                exact.getMean(),
                exact.getVariance(),
                k -> exact.cumulativeProbability((int) k));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 63, 64, 65, 128, 1024, 1025, 100_000})
    void fairCoinsFollowTheExactDistribution(int tosses) {
        BinomialDistribution exact = BinomialDistribution.of(tosses, 0.5);
        assertFits(
                () -> Binomial.heads(random, tosses),
                exact.getMean(),
                exact.getVariance(),
                k -> exact.cumulativeProbability((int) k));
    }

    @ParameterizedTest
    @CsvSource({"1e12,0.5", "1e13,0.3", "1e13,0.999", "1e13,1e-5"})
    void isNormalForHugeCounts(double trials, double p) {
        NormalDistribution limit = NormalDistribution.of(trials * p, Math.sqrt(trials * p * (1 - p)));
        assertFits(
                () -> Binomial.sample(random, (long) trials, p),
                limit.getMean(),
                limit.getVariance(),
                k -> limit.cumulativeProbability(k + 0.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0x1p-50, 0x1p-44, 0x1p-40, 0x1p-39, 0x1p-35})
    void isPoissonForRareSuccessesAndRareFailures(double p) {
        long trials = 10_000_000_000_000L;
        double mean = trials * p;
        LongToDoubleFunction limit = k -> PoissonDistribution.of(mean).cumulativeProbability((int) k);
        assertFits(() -> Binomial.sample(random, trials, p), mean, mean, limit);
        assertFits(() -> trials - Binomial.sample(random, trials, 1 - p), mean, mean, limit);
    }

    @Test
    void certaintyNeedsNoLuck() {
        assertThat(Binomial.sample(random, 10_000_000_000_000L, 1)).isEqualTo(10_000_000_000_000L);
        assertThat(Binomial.sample(random, 10_000_000_000_000L, 0)).isZero();
        assertThat(Binomial.sample(random, 10_000_000_000_000L, Double.MIN_VALUE))
                .isZero();
        assertThat(Binomial.sample(random, 0, 0.5)).isZero();
    }

    @Test
    void aMultinomialHasBinomialMarginsThatAddUp() {
        double[] probabilities = {0.5, 0.001, 0.2, 0.299};
        Multinomial sampler = new Multinomial(4, i -> probabilities[i]);
        long[] counts = new long[4];
        BinomialDistribution third = BinomialDistribution.of(5000, 0.2);
        assertFits(
                () -> {
                    sampler.sample(random, 5000, counts);
                    return 5000 - counts[0] - counts[1] - counts[3];
                },
                third.getMean(),
                third.getVariance(),
                k -> third.cumulativeProbability((int) k));
        assertThat(LongStream.of(counts).sum()).isEqualTo(5000);
    }

    /**
     * Checks by a chi-square test that the samples follow the cumulative distribution function {@code upTo}. Each bin
     * is an eighth of a standard deviation wide.
     */
    private static void assertFits(LongSupplier sampler, double mean, double variance, LongToDoubleFunction upTo) {
        long[] edges = IntStream.rangeClosed(-32, 32)
                .mapToLong(i -> (long) Math.floor(mean + i / 8.0 * Math.sqrt(variance)))
                .distinct()
                .filter(edge -> upTo.applyAsDouble(edge) > 1e-4 && upTo.applyAsDouble(edge) < 1 - 1e-4)
                .toArray();
        long[] observed = new long[edges.length + 1];
        for (int i = 0; i < DRAWS; i++) {
            int at = Arrays.binarySearch(edges, sampler.getAsLong());
            observed[at >= 0 ? at : -at - 1]++;
        }
        double[] expected = IntStream.range(0, observed.length)
                .mapToDouble(i -> (i == edges.length ? 1 : upTo.applyAsDouble(edges[i]))
                        - (i == 0 ? 0 : upTo.applyAsDouble(edges[i - 1])))
                .toArray();
        assertThat(ChiSquareTest.withDefaults().test(expected, observed).getPValue())
                .isGreaterThan(1e-4);
    }
}
