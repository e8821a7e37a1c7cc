package dev.rentbench.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReplayTest {
    private static final Auction AUCTION = new Auction(new int[] {0, 40, 90}, false);

    @Test
    void aRepeatedRowPlaysAsSoManyRows() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            int[] prices = random.ints(random.nextInt(1, 6), 0, 100).toArray();
            int[] repeats = random.ints(prices.length, 1, 5).toArray();
            int[] written = IntStream.range(0, prices.length)
                    .flatMap(row -> IntStream.range(0, repeats[row]).map(copy -> prices[row]))
                    .toArray();
            Replay repeating = Replay.repeating(AUCTION, prices, row -> repeats[row]);
            long first = random.nextInt(1, 50);
            long periods = random.nextInt(60);

            long total = 0;
            for (long period = first; period < first + periods; period++) {
                int price = written[(int) ((period - 1) % written.length)];
                assertThat(repeating.outcome(2, period, 0)).isEqualTo(AUCTION.outcome(2, price));
                total += price <= 90 ? 70 - price : 0;
            }
            assertThat(repeating.totalPayoff(2, 70, first, periods)).isEqualTo(total);
            assertThat(new Replay(AUCTION, written).totalPayoff(2, 70, first, periods))
                    .isEqualTo(total);
        }
    }

    @Test
    void vastWeightsDoNotOverflow() {
        Replay replay = Replay.repeating(AUCTION, new int[] {10, 20, 30}, row -> row == 0 ? 5 : Long.MAX_VALUE);

        assertThat(replay.totalPayoff(1, 70, 1, Game.MAX_HORIZON)).isEqualTo(5 * 60 + (Game.MAX_HORIZON - 5) * 50);
    }
}
