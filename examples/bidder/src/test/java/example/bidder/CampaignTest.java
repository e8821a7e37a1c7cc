package example.bidder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.algorithms.Bid;
import dev.rentbench.algorithms.Bidder;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignTest {
    /** Outcomes come in batches of so many auctions, newest first. */
    private static final int BATCH = 50;

    private static final long LAST_AT_THE_OLD_PRICE = 100_000;

    @TempDir
    Path directory;

    @Test
    void buysThroughARestartAndSaysWhyItStopsAfterARise() throws IOException {
        Campaign first = open("ue-se-t-tight", Map.of());
        play(first.bidder(), 90_020);
        first.save();

        Bidder restarted = open("ue-se-t-tight", Map.of()).bidder();
        assertThat(restarted.pending()).hasSize(20).isEqualTo(first.bidder().pending());
        List<Bid> bids = play(restarted, 25_000);

        assertThat(bids).isEqualTo(play(first.bidder(), 25_000));
        Bid stop = bids.stream().filter(bid -> bid.action() == 0).findFirst().orElseThrow();
        assertThat(stop.auction()).isGreaterThan(LAST_AT_THE_OLD_PRICE);
        assertThat(stop.sittingOut().orElseThrow()).startsWith("action 2's mean payment moved");
    }

    @Test
    void refusesAnImpossibleOutcomeAndTakesTheRealOne() throws IOException {
        Bidder bidder = open("ucb", Map.of()).bidder();
        Bid bid = bidder.bid();

        assertThatThrownBy(() -> bidder.settle(bid.auction(), true, -3)).hasMessageContaining("from 0 to max-price");
        bidder.settle(bid.auction(), true, 3);
        assertThatThrownBy(() -> bidder.settle(bid.auction(), true, 3)).hasMessageContaining("already settled");
    }

    @Test
    void refusesAFileThatIsAnotherLearnersOrDamaged() throws IOException {
        open("exp3", Map.of("eta", 0.01)).save();
        assertThatThrownBy(() -> open("exp3", Map.of("eta", 0.02))).hasMessageContaining("another learner's");

        Files.write(file(), Arrays.copyOf(Files.readAllBytes(file()), 40));
        assertThatThrownBy(() -> open("exp3", Map.of("eta", 0.01))).hasMessageContaining("cut short");
    }

    @Test
    void theFileIsWholeAtEveryMomentOfSaving() throws IOException {
        Campaign campaign = open("ucb", Map.of());
        campaign.save();
        CompletableFuture<Void> done = new CompletableFuture<>();
        CompletableFuture<Void> reader = CompletableFuture.runAsync(() -> {
            do {
                assertThat(file()).binaryContent().satisfies(Bidder::restore);
            } while (!done.isDone());
        });
        try {
            for (int saves = 0; saves < 100; saves++) {
                play(campaign.bidder(), 1);
                campaign.save();
            }
        } finally {
            done.complete(null);
        }

        reader.join();
        assertThat(directory.toFile().list()).containsExactly("campaign.state");
    }

    private Path file() {
        return directory.resolve("campaign.state");
    }

    private Campaign open(String learner, Map<String, ?> parameters) throws IOException {
        return new Campaign(file(), learner, parameters, new BigDecimal("8"), 1_000_000);
    }

    private static List<Bid> play(Bidder bidder, int auctions) {
        List<Bid> bids = new ArrayList<>();
        for (int i = 0; i < auctions; i++) {
            Bid bid = bidder.bid();
            bids.add(bid);
            if (bid.auction() % BATCH == 0) {
                List<Bid> batch = new ArrayList<>(bidder.pending());
                Collections.reverse(batch);
                batch.forEach(late -> settle(bidder, late));
            }
        }
        return bids;
    }

    private static void settle(Bidder bidder, Bid bid) {
        BigDecimal price = new BigDecimal(bid.auction() <= LAST_AT_THE_OLD_PRICE ? "6" : "7.5");
        boolean won = Campaign.amount(bid).orElseThrow().compareTo(price) >= 0;
        bidder.settle(bid.auction(), won, won ? price : BigDecimal.ZERO);
    }
}
