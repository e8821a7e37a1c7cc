package dev.rentbench.algorithms.bidding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Bidder;
import dev.rentbench.algorithms.Learners;
import dev.rentbench.algorithms.bidding.Exchange.Delay;
import dev.rentbench.algorithms.bidding.Exchange.Odds;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LateOutcomesTest {
    private static final double LEAST_KEPT = 0.95;

    static List<String> learners() {
        return Learners.CATALOG.names();
    }

    @ParameterizedTest
    @MethodSource("learners")
    @Tag("thorough")
    void everyLearnerKeepsItsUtility(String learner) {
        Bidder.Builder bidder = Exchange.bidder(learner, 1_000_000);
        for (Odds odds : List.of(Odds.SURE, Odds.NOISY)) {
            assertKeepsItsUtility(bidder, 1_000_000, odds, Delay.fixed(1), Delay.fixed(50), Delay.shuffled(50));
        }
    }

    @Test
    void ucbKeepsItsUtilityInAShorterMatch() {
        assertKeepsItsUtility(
                Exchange.bidder("ucb", 50_000),
                50_000,
                Odds.NOISY,
                Delay.fixed(1),
                Delay.fixed(50),
                Delay.shuffled(50));
    }

    /**
     * If outcomes reached the learner in order of arrival, its baseline would contain too many losses, and the wins
     * that arrived later would look like drift.
     */
    @Test
    void winsThatComeLaterThanLossesFireNoTrigger() {
        Exchange exchange = new Exchange(
                Odds.NOISY,
                (auction, won) -> won ? 9000 : 0,
                Exchange.bidder("ue-se-t-tight", 100_000).start());

        assertThat(exchange.play(100_000)).endsWith("2".repeat(1000));
    }

    @Test
    void outcomesThatNeverArriveAreWrittenOffAndTheRestAreLearnt() {
        Bidder.Builder bidder = Exchange.bidder("ucb", 50_000).patience(100);
        Delay losesATenth = (auction, won) -> auction % 10 == 0 ? Delay.NEVER : 1;
        Exchange exchange = new Exchange(Odds.NOISY, losesATenth, bidder.start());
        String actions = exchange.play(50_000);

        long overdue = 0;
        for (int auction = 10; auction < 50_000 - 100; auction += 10) {
            overdue += actions.charAt(auction - 1) == '0' ? 0 : 1;
        }
        assertThat(exchange.bidder().writtenOff()).isEqualTo(overdue);
        assertKeepsItsUtility(bidder, 50_000, Odds.NOISY, losesATenth);
    }

    @ParameterizedTest
    @MethodSource("learners")
    void theStateStaysWithinAQueueOfPatienceForEachAction(String learner) {
        int patience = 20;
        int bytesOfAnAuction = 16;
        for (int oneLostIn : new int[] {1, 7}) {
            Bidder bidder =
                    Exchange.bidder(learner, 1_000_000).patience(patience).start();
            int most = bidder.save().length + Exchange.ACTIONS * (patience + 1) * bytesOfAnAuction;
            Exchange exchange =
                    new Exchange(Odds.NOISY, (auction, won) -> auction % oneLostIn == 0 ? Delay.NEVER : 0, bidder);
            for (int i = 0; i < 20; i++) {
                exchange.play(101);
                assertThat(bidder.save().length).isLessThanOrEqualTo(most);
            }
        }
    }

    private static void assertKeepsItsUtility(Bidder.Builder bidder, int auctions, Odds odds, Delay... delays) {
        double prompt = utility(bidder, auctions, odds, Delay.fixed(0));
        assertThat(prompt).isGreaterThan(auctions);
        for (Delay delay : delays) {
            assertThat(utility(bidder, auctions, odds, delay) / prompt).isGreaterThanOrEqualTo(LEAST_KEPT);
        }
    }

    private static double utility(Bidder.Builder bidder, int auctions, Odds odds, Delay delay) {
        Exchange exchange = new Exchange(odds, delay, bidder.start());
        exchange.play(auctions);
        return (double) exchange.utility();
    }
}
