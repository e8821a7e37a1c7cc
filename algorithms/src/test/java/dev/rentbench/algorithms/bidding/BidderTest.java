package dev.rentbench.algorithms.bidding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.rentbench.algorithms.Bid;
import dev.rentbench.algorithms.Bidder;
import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Agent;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BidderTest {
    static List<String> learners() {
        return Learners.CATALOG.names();
    }

    @ParameterizedTest
    @MethodSource("learners")
    void withPromptOutcomesItPlaysAsTheBareLearner(String name) {
        assertPlaysAs(Exchange.bidder(name, 3000).start(), Learners.named(name).create(agent()));
    }

    @Test
    void parametersReachTheLearner() {
        Map<String, ?> neverExplores = Map.of("epsilon", 0);
        Bidder.Builder builder = Exchange.bidder("epsilon-greedy", 3000).parameters(neverExplores);

        assertPlaysAs(
                builder.start(), Learners.named("epsilon-greedy", neverExplores).create(agent()));
        assertThat(new Exchange(Exchange.Odds.SURE, Exchange.Delay.fixed(0), builder.start()).play(100))
                .isEqualTo("120" + "2".repeat(97));
    }

    @Test
    void badSettingsAreRefused() {
        Map<String, Object> endless = new HashMap<>();
        endless.put("eta", endless);
        Game game = new Game(3, 10);

        assertRefused(() -> Learners.named("exp3", Map.of("eat", 1)), "did you mean 'eta'?");
        assertRefused(() -> Learners.named("exp3", Map.of("eta", -1)), "eta: must be above 0");
        assertRefused(() -> Learners.named("exp3", Collections.singletonMap("eta", null)), "eta: has no value");
        assertRefused(() -> Learners.named("exp3", Map.of("name", "ucb")), "'name' is not a parameter");
        assertRefused(() -> Learners.named("exp3", endless), "nested more than 32 deep");
        assertRefused(() -> Exchange.bidder("ubc", 10).start(), "did you mean 'ucb'?");
        assertRefused(() -> Exchange.bidder("ucb", 10).patience(-1).start(), "patience is 0 to 1e6");
        for (String value : List.of("-1", "10", "9.999999", "1e999999999")) {
            assertRefused(
                    () -> Bidder.builder("ucb", game, Exchange.DOLLARS, new BigDecimal(value))
                            .start(),
                    "below max-price (10)");
        }
    }

    @Test
    void impossibleOutcomesAreRefusedWithNothingLost() {
        Bidder bidder = Exchange.bidder("ucb", 100).start();
        bidder.settle(bidder.bid().auction(), true, 6);
        bidder.settle(bidder.bid().auction(), false, 0);
        assertThat(bidder.bid().action()).isZero();
        Bid open = bidder.bid();
        assertThat(open).isEqualTo(new Bid(4, 1, Optional.empty()));
        byte[] before = bidder.save();

        for (double paid : new double[] {-1, -1e-12, 10.000001, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertRefused(() -> bidder.settle(4, true, paid), "a payment is from 0 to max-price (10)");
        }
        assertRefused(() -> bidder.settle(4, true, new BigDecimal("1e999999999")), "not 1E+999999999");
        for (long unknown : new long[] {Long.MIN_VALUE, 0, 5}) {
            assertRefused(() -> bidder.settle(unknown, true, 1), "is unknown: 4 have been opened");
        }
        assertRefused(() -> bidder.settle(1, true, 6), "auction 1 is already settled");
        assertRefused(() -> bidder.settle(3, true, 0), "auction 3 was sat out");
        assertRefused(() -> bidder.settle(3, false, 1e-12), "auction 3 was sat out");

        assertThat(bidder.save()).isEqualTo(before);
        assertThat(bidder.pending()).containsExactly(open);
        bidder.settle(3, false, 0);
        bidder.settle(4, true, 10);
        assertThat(bidder.pending()).isEmpty();
        assertRefused(() -> bidder.settle(3, false, 0), "auction 3 is already settled");
    }

    @Test
    void aVanishingPaymentIsNone() {
        Bidder tiny = Exchange.bidder("ucb", 100).start();
        Bidder free = Exchange.bidder("ucb", 100).start();
        tiny.settle(tiny.bid().auction(), true, new BigDecimal("1e-999999999"));
        free.settle(free.bid().auction(), true, 0);

        assertThat(tiny.save()).isEqualTo(free.save());
    }

    @Test
    void anOutcomeMayBeAsLateAsThePatienceAndNoLater() {
        Bidder bidder = Exchange.bidder("ucb", 100).patience(2).start();
        IntStream.range(0, 4).forEach(i -> bidder.bid());

        assertRefused(() -> bidder.settle(1, true, 1), "written off for being over 2 auctions late");
        bidder.settle(2, true, 1);
        assertThat(bidder.writtenOff()).isEqualTo(1);
        assertThat(bidder.pending()).extracting(Bid::auction).containsExactly(3L, 4L);
    }

    @Test
    void itSaysWhyItSitsOut() {
        Exchange exchange =
                Collapse.against(Exchange.bidder("ue-t", Collapse.HORIZON).start());
        assertThat(Exchange.bidder("se", 10).start().bid().sittingOut())
                .hasValue("the learner is trying action 0, or has found nothing better");
        assertThat(exchange.auction().sittingOut()).isEmpty();
        exchange.play(2 * Collapse.LAST_SALE);

        assertThat(exchange.auction().sittingOut().orElseThrow())
                .startsWith("action 2's mean allocation moved")
                .endsWith("(any money here is on a scale where 0.5 stands for 10)");
    }

    @Test
    void beyondTheHorizonItSitsOutAndStillSettlesAndSaves() {
        Bidder bidder = Exchange.bidder("ucb", 2).start();
        bidder.bid();
        bidder.bid();

        assertThat(bidder.bid()).isEqualTo(new Bid(3, 0, Optional.of("the horizon of 2 auctions is over")));
        bidder.settle(2, true, 1);
        Bidder restored = Bidder.restore(bidder.save());
        assertThat(restored.pending()).extracting(Bid::auction).containsExactly(1L);
        assertThat(restored.bid().action()).isZero();
    }

    @Test
    void threadsShareABidder() {
        int auctions = 20_000;
        Bidder bidder = Exchange.bidder("exp3", auctions).patience(auctions).start();

        long distinct = IntStream.range(0, auctions)
                .parallel()
                .mapToLong(i -> {
                    Bid bid = bidder.bid();
                    bidder.settle(bid.auction(), bid.action() > 0, bid.action());
                    if (i % 100 == 0) {
                        Bidder.restore(bidder.save());
                    }
                    return bid.auction();
                })
                .distinct()
                .count();

        assertThat(distinct).isEqualTo(auctions);
        assertThat(bidder.pending()).isEmpty();
    }

    /**
     * Returns an agent like the one inside {@link Exchange#bidder}. Its generator provides only {@code nextLong}, as
     * the bidder's does, because SplitMix64 itself would keep half of a long for the next int.
     */
    private static Agent agent() {
        SplitMix64 words = new SplitMix64(1L);
        UniformRandomProvider random = new UniformRandomProvider() {
            @Override
            public long nextLong() {
                return words.nextLong();
            }
        };
        return new Agent(new Game(Exchange.ACTIONS, 3000), 400_000, random);
    }

    private static void assertPlaysAs(Bidder bidder, Learner bare) {
        for (long period = 1; period <= 3000; period++) {
            int action = bare.act(period);
            assertThat(bidder.bid().action()).isEqualTo(action);
            boolean won = action > 0 && period % 5 > 0;
            bare.observe(period, action, won ? 1 : 0, action * 125_000L);
            bidder.settle(period, won, action * 2.5);
        }
    }

    private static void assertRefused(ThrowingCallable call, String cause) {
        assertThatExceptionOfType(BadInputException.class).isThrownBy(call).withMessageContaining(cause);
    }
}
