package example.bidder;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BidderTest {
    @Test
    void keepsBuyingAtASteadyPriceAndSaysWhyItStopsAfterARise() {
        Bidder bidder = new Bidder(new BigDecimal("8"), 1_000_000, new SplittableRandom(1)::nextLong);
        for (int auction = 1; auction <= 200_000; auction++) {
            BigDecimal price = new BigDecimal(auction <= 100_000 ? "6" : "7.5");
            boolean won = bidder.bid().filter(bid -> bid.compareTo(price) >= 0).isPresent();
            bidder.settle(won, won ? price : BigDecimal.ZERO);
        }
        assertThat(bidder.optOut().orElseThrow().period()).isBetween(100_001L, 110_000L);
        assertThat(bidder.optOut().orElseThrow().reason()).startsWith("action 2's mean payment moved");
        assertThat(bidder.bid()).isEmpty();
    }
}
