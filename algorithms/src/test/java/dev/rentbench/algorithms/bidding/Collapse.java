package dev.rentbench.algorithms.bidding;

import dev.rentbench.algorithms.Bidder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * A test market with random wins and outcomes that arrive out of order. It stops selling after every learner's baseline
 * has ended, which fires the drift triggers.
 */
final class Collapse {
    static final long HORIZON = 100_000;
    static final int LAST_SALE = 16_000;

    /** How many auctions are compared after a restart. */
    static final int SEQUEL = 3000;

    private static final int LONGEST_DELAY = 5;

    private Collapse() {}

    static Exchange against(Bidder bidder) {
        return new Exchange(
                bid -> bid.auction() <= LAST_SALE ? Exchange.Odds.NOISY.of(bid) : 0,
                Exchange.Delay.shuffled(LONGEST_DELAY),
                bidder);
    }

    /**
     * Restores each saved state in a directory and plays {@link #SEQUEL} more auctions. It overwrites the file with the
     * new state, and writes the actions played to a second file.
     */
    public static void main(String[] arguments) throws IOException {
        try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
            for (Path file : files.toList()) {
                Bidder bidder = Bidder.restore(Files.readAllBytes(file));
                Files.writeString(Path.of(file + ".actions"), against(bidder).play(SEQUEL));
                Files.write(file, bidder.save());
            }
        }
    }
}
