package dev.rentbench.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class StaticBenchmarkTest {
    @Test
    void servesBothTypesWhenTheLowOneIsCommon() {
        StaticBenchmark benchmark =
                StaticBenchmark.of(new Market(new long[] {400_000, 200_000}, new double[] {0.4, 0.6}));
        assertThat(benchmark).isEqualTo(new StaticBenchmark(200_000, 200_000));
        assertThat(benchmark.utility(400_000)).isEqualTo(200_000);
        assertThat(benchmark.utility(200_000)).isZero();
    }

    @Test
    void aTieGoesToTheHighestPriceThoughThirdsAreRounded() {
        assertThat(StaticBenchmark.of(Market.uniform(100_000, 150_000, 300_000)).price())
                .isEqualTo(300_000);
        assertThat(StaticBenchmark.of(Market.uniform(200_000, 400_000)).utility(400_000))
                .isZero();
    }

    @Test
    void moneyRoundsToTheNearestMicroButAnAmountAboveTheCapStaysAbove() {
        Money dollars = new Money(new BigDecimal("300"));
        assertThat(dollars.toMicros(new BigDecimal("70"))).isEqualTo(116_667);
        assertThat(dollars.toMicros(new BigDecimal("300"))).isEqualTo(500_000);
        assertThat(dollars.toMicros(new BigDecimal("300.00001"))).isEqualTo(500_001);
    }
}
