package dev.rentbench.algorithms.bidding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Bid;
import dev.rentbench.algorithms.Bidder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checks the states that release 2 saved of a guard around {@code ue}, near to quitting and after it. Never record them
 * again. A win is worth 0.4, T is 10,000, and the baseline is 400 auctions. It sold sure wins at 0.4, which gives a cap
 * of 0.4 and a floor of 0, and every later bid lost 0.25. For {@code kept-nothing}, the baseline's bids lost that too.
 */
class GuardStatesTest {
    @ParameterizedTest
    @CsvSource({
        "overdrawn, it has lost more than its allowance since its baseline",
        "kept-nothing, no action was worth its price in the baseline"
    })
    void aGuardThatHadQuitStaysOutAndStillSaysWhy(String state, String reason) throws IOException {
        Bidder bidder = Bidder.restore(released(state).save());

        assertThat(lose(bidder, 2000)).isZero();
        assertThat(bidder.bid().sittingOut()).hasValue(reason);
    }

    /**
     * The state is from auction 700, after 150 losses, and the allowance of 50 pays for 200. Unspent cap then counts at
     * κ = 0.5/√(0.4 · 400). By auction 2,000, n losses leave the account level if 0.25n = 50 + κ(50 + 0.4 · 1,600 −
     * 0.25n), so n is 297. That auction may fall in a rest, whose 100 periods pay for 6 losses.
     */
    @Test
    void aGuardThatWasAboutToQuitPlaysOnWithinItsExtendedAllowance() throws IOException {
        assertThat(150 + lose(released("near-overdraft"), 1300)).isBetween(297 - 6, 298);
    }

    @Test
    void restartsBeforeAndAfterTheAllowanceIsExtendedChangeNothing() throws IOException {
        Bidder steady = released("near-overdraft");
        Bidder restarted = released("near-overdraft");
        for (int i = 0; i < 100; i++) {
            restarted = Bidder.restore(restarted.save());

            assertThat(lose(restarted, 7)).isEqualTo(lose(steady, 7));
            assertThat(restarted.save()).isEqualTo(steady.save());
        }
    }

    private static Bidder released(String state) throws IOException {
        return Bidder.restore(
                Files.readAllBytes(Path.of("src/test/resources/saved/format-1/guard-" + state + ".state")));
    }

    /** Holds auctions in which every bid pays 0.25 and loses, and returns the number of bids. */
    private static int lose(Bidder bidder, int auctions) {
        int bids = 0;
        for (int i = 0; i < auctions; i++) {
            Bid bid = bidder.bid();
            if (bid.action() > 0) {
                bidder.settle(bid.auction(), false, 0.25);
                bids++;
            }
        }
        return bids;
    }
}
