package example.bidder;

import dev.rentbench.algorithms.Bid;
import dev.rentbench.algorithms.Bidder;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Bids in dollars, with a learner that it keeps in a file from one run to the next. */
public final class Campaign {
    private static final Money DOLLARS = new Money(new BigDecimal("10"));

    /** The bid that each action stands for, in dollars. Action 0 makes no bid. */
    private static final List<BigDecimal> AMOUNTS = List.of(BigDecimal.ZERO, new BigDecimal("5"), new BigDecimal("10"));

    private final StateFile file;
    private final Bidder bidder;

    /**
     * Resumes from the state saved in the file, or starts afresh if there is no file. A file that is damaged, or was
     * saved with other settings, is refused.
     */
    public Campaign(Path path, String learner, Map<String, ?> parameters, BigDecimal valueOfAWin, long auctions)
            throws IOException {
        Bidder.Builder settings = Bidder.builder(learner, new Game(AMOUNTS.size(), auctions), DOLLARS, valueOfAWin)
                .parameters(parameters);
        file = new StateFile(path);
        bidder = file.read().map(settings::resume).orElseGet(settings::start);
    }

    /** Returns the dollars to bid, or nothing if the learner stays out of this auction. */
    public static Optional<BigDecimal> amount(Bid bid) {
        return bid.action() == 0 ? Optional.empty() : Optional.of(AMOUNTS.get(bid.action()));
    }

    public Bidder bidder() {
        return bidder;
    }

    /** Saves the learner to its file. Threads take turns, so that an older state never replaces a newer one. */
    public synchronized void save() throws IOException {
        file.replace(bidder.save());
    }
}
