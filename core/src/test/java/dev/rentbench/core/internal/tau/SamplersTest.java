package dev.rentbench.core.internal.tau;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.spi.Envelope;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplersTest {
    @ParameterizedTest
    @CsvSource({"1,0.3", "23,0.5", "24,0.5", "1000,0.0119", "1000,0.012", "1000,0.988", "2000000000,0.4"})
    void aQuickBinomialFollowsTheExactDistribution(int trials, double p) {
        QuickBinomial sampler = new QuickBinomial(new XoRoShiRo128PlusPlus(1, 2));
        BinomialDistribution exact = BinomialDistribution.of(trials, p);
        long[] draws = LongStream.generate(() -> sampler.sample(trials, p))
                .limit(400_000)
                .toArray();
        double deviation = Math.sqrt(exact.getVariance());

        assertThat(LongStream.of(draws).average().orElseThrow()).isCloseTo(exact.getMean(), within(0.006 * deviation));
        for (int z = -3; z <= 3; z++) {
            int at = (int) Math.floor(exact.getMean() + z * deviation);
            assertThat((double) LongStream.of(draws)
                                    .filter(count -> count <= at)
                                    .count()
                            / draws.length)
                    .isCloseTo(exact.cumulativeProbability(at), within(0.003));
        }
    }

    @Property(seed = "1", tries = 200)
    void aCoarseLotteryKeepsTheMeanAndVarianceOfEveryQuantity(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] outcomes = random.ints(random.nextInt(1, 60), 0, 1_000_002)
                .map(outcome -> seed % 3 == 0 ? outcome | 1 : outcome)
                .toArray();
        Lottery fine = Lottery.of(
                outcomes,
                random.doubles(outcomes.length)
                        .map(weight -> Math.pow(weight, 4))
                        .toArray());
        Lottery coarse = CoarseLottery.of(fine);
        Envelope both = Envelope.of(new Menu(List.of(Lottery.NOTHING, fine, coarse)), 400_000);

        assertThat(coarse.size()).isLessThanOrEqualTo(CoarseLottery.MOST_OUTCOMES);
        for (Envelope.Quantity quantity : Envelope.Quantity.values()) {
            assertThat(both.mean(2, quantity)).isCloseTo(both.mean(1, quantity), within(1e-6));
            assertThat(Math.sqrt(both.variance(2, quantity)))
                    .isCloseTo(Math.sqrt(both.variance(1, quantity)), within(20.0));
        }
    }
}
