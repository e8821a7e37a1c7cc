package dev.rentbench.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;

class MenuTest {
    @Property(seed = "1", tries = 40)
    void drawsEachOutcomeInProportionToItsWeight(@ForAll long seed, @ForAll @IntRange(min = 2, max = 70) int size) {
        UniformRandomProvider random = new SplitMix64(seed);
        double[] weights = random.doubles(size, 0.02, 1).toArray();
        Menu menu = Menu.of(
                3,
                action -> action == 1
                        ? Lottery.sure(true, 9)
                        : Lottery.of(IntStream.range(0, size).toArray(), weights));
        long[] observed = new long[size];
        random.longs(100_000).forEach(bits -> observed[menu.outcome(2, 1, bits)]++);
        assertThat(ChiSquareTest.withDefaults().test(weights, observed).getPValue())
                .isGreaterThan(1e-5);
        assertThat(menu.outcome(0, 1, seed)).isEqualTo(Outcome.NOTHING);
        assertThat(menu.outcome(1, 1, seed)).isEqualTo(Outcome.of(true, 9));
    }

    @Test
    void aLotteryMergesRepeatsAndDropsWhatCannotHappen() {
        Lottery lottery = Lottery.of(
                new int[] {Outcome.of(true, 10), Outcome.NOTHING, Outcome.of(true, 10), 99}, new double[] {1, 2, 1, 0});
        assertThat(lottery.size()).isEqualTo(2);
        assertThat(lottery.meanPayoff(100)).isEqualTo(45);
    }

    @Test
    void illegalTermsAreRefusedByValue() {
        assertThatThrownBy(() -> Lottery.sure(true, 500_001)).hasMessageContaining("500001");
        assertThatThrownBy(() -> Lottery.sure(true, -1)).hasMessageContaining("-1");
        assertThatThrownBy(() -> Lottery.of(new int[] {0}, new double[] {Double.NaN}))
                .hasMessageContaining("NaN");
        assertThatThrownBy(() -> new Menu(List.of(Lottery.sure(false, 1), Lottery.NOTHING)))
                .hasMessageContaining("action 0");
    }

    @Test
    void anAuctionIsWonAtOrBelowTheBidAndNeverByActionZero() {
        Auction second = new Auction(new int[] {0, 0, 300}, false);
        assertThat(second.outcome(0, 0)).isEqualTo(Outcome.NOTHING);
        assertThat(second.outcome(1, 0)).isEqualTo(Outcome.of(true, 0));
        assertThat(second.outcome(2, 300)).isEqualTo(Outcome.of(true, 300));
        assertThat(second.outcome(2, 301)).isEqualTo(Outcome.NOTHING);
        assertThat(new Auction(new int[] {0, 300}, true).outcome(1, 20)).isEqualTo(Outcome.of(true, 300));
    }
}
