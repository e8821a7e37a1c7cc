package dev.rentbench.algorithms.bidding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.rentbench.algorithms.Bidder;
import dev.rentbench.algorithms.Learners;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks that stored states of format 1 still open, and play on as they did when they were recorded. Never record them
 * again: they stand for states that users have saved.
 */
class StoredStatesTest {
    private static final Path STORED = Path.of("src/test/resources/saved/format-1");
    private static final Path CANDIDATES = Path.of("target/saved/format-1");

    /**
     * The numbers of auctions after which the states were saved. The first is during the baselines. The second is just
     * before the market stops selling, so that later play depends on what the learner had learnt.
     */
    private static final List<Integer> STOPS = List.of(500, Collapse.LAST_SALE - 100);

    /**
     * How many auctions are played after restoring. That is enough to reach the end of a baseline from the first stop,
     * and to fire a trigger from the second.
     */
    private static final int SEQUEL = 20_000;

    private static final Pattern RUN = Pattern.compile("(.)\\1*+");

    /** The record lists this many runs of equal actions, to show where a difference starts. A hash covers them all. */
    private static final int RUNS_SHOWN = 40;

    static List<String> learners() {
        return Learners.CATALOG.names();
    }

    @ParameterizedTest
    @MethodSource("learners")
    void playsOnAsRecorded(String learner) throws IOException {
        if (!Files.exists(STORED.resolve(learner + ".txt"))) {
            recordCandidates(learner);
            fail("%s has no stored states. Copy them from %s to %s", learner, CANDIDATES, STORED);
        }
        StringBuilder sequels = new StringBuilder();
        for (int stop : STOPS) {
            Bidder bidder = Bidder.restore(Files.readAllBytes(STORED.resolve(stateFile(learner, stop))));
            sequels.append(describe(stop, Collapse.against(bidder).play(SEQUEL)));
        }

        assertThat(STORED.resolve(learner + ".txt")).hasContent(sequels.toString());
    }

    /** Writes states for a new learner, with the actions that a bidder which was never restored played after them. */
    private static void recordCandidates(String learner) throws IOException {
        Files.createDirectories(CANDIDATES);
        StringBuilder sequels = new StringBuilder();
        for (int stop : STOPS) {
            Exchange exchange = Collapse.against(
                    Exchange.bidder(learner, Collapse.HORIZON).patience(50).start());
            exchange.play(stop);
            Files.write(
                    CANDIDATES.resolve(stateFile(learner, stop)),
                    exchange.bidder().save());
            sequels.append(describe(stop, exchange.play(SEQUEL)));
        }
        Files.writeString(CANDIDATES.resolve(learner + ".txt"), sequels);
    }

    private static String stateFile(String learner, int stop) {
        return learner + "-" + stop + ".state";
    }

    private static String describe(int stop, String actions) {
        String runs = RUN.matcher(actions)
                .results()
                .limit(RUNS_SHOWN)
                .map(run -> run.group(1) + "x" + run.group().length())
                .collect(Collectors.joining(" "));
        return "after " + stop + ": hash " + Integer.toHexString(actions.hashCode()) + ", starting " + runs + "\n";
    }
}
