package dev.rentbench.algorithms.bidding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Bidder;
import dev.rentbench.algorithms.Learners;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A bidder that is saved and restored plays as one that never stopped. */
class RestartTest {
    /** The last auction after which a bidder is saved. Every drift trigger has fired by then. */
    private static final int END = 40_000;

    /**
     * The numbers of auctions after which a bidder is saved: before any play, in the opening round, in a baseline, at
     * each position in a pass over the actions, and before and after the triggers fire.
     */
    private static final List<Integer> STOPS = List.of(0, 1, 2, 500, 2000, 2001, 2002, 15_000, 16_100, END);

    private static final Map<String, Map<String, ?>> PARAMETERS = Map.of(
            "exp3",
            Map.of("eta", 40),
            "exp3-s",
            Map.of("switches", 7),
            "swap-regret",
            Map.of("eta", 0.5),
            "ogd",
            Map.of("eta", "1e-3"),
            "epsilon-greedy",
            Map.of("epsilon", 0.3),
            "guard",
            Map.of("inner", Map.of("name", "exp3", "eta", 0.01), "headroom", 0.1));

    static List<String> learners() {
        return Learners.CATALOG.names();
    }

    @Test
    void everyLearnerPlaysOnInANewJvm(@TempDir Path directory) throws Exception {
        Map<String, Bidder.Builder> bidders = new LinkedHashMap<>();
        learners().forEach(name -> bidders.put(name, Exchange.bidder(name, Collapse.HORIZON)));
        PARAMETERS.forEach((name, parameters) -> bidders.put(
                name + "-tuned", Exchange.bidder(name, Collapse.HORIZON).parameters(parameters)));
        List<Runnable> checks = new ArrayList<>();
        for (Map.Entry<String, Bidder.Builder> bidder : bidders.entrySet()) {
            checks.addAll(saveAtEachStop(bidder.getValue(), directory.resolve(bidder.getKey())));
        }

        Process other = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Collapse.class.getName(),
                        directory.toString())
                .redirectErrorStream(true)
                .start();
        try {
            assertThat(other.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(other.getInputStream()).isEmpty();
            assertThat(other.exitValue()).isZero();
        } finally {
            other.destroy();
        }

        assertThat(checks).hasSize(bidders.size() * STOPS.size()).allSatisfy(Runnable::run);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ue-t", "ue-se-t", "ue-se-t-tight"})
    void theLastStopIsAfterTheTriggerWhoseReasonSurvives(String learner) {
        Exchange exchange =
                Collapse.against(Exchange.bidder(learner, Collapse.HORIZON).start());
        exchange.play(Collapse.LAST_SALE);
        assertThat(exchange.bidder().pending()).isNotEmpty();
        exchange.play(END - Collapse.LAST_SALE);

        assertThat(Bidder.restore(exchange.bidder().save()).bid())
                .isEqualTo(exchange.auction())
                .satisfies(bid -> assertThat(bid.sittingOut().orElseThrow()).contains("mean allocation moved"));
    }

    @ParameterizedTest
    @MethodSource("learners")
    void aRestartBeforeEachEarlyAuctionChangesNothing(String learner) {
        restartBeforeEachAuction(learner, 200);
    }

    @ParameterizedTest
    @MethodSource("learners")
    @Tag("thorough")
    void aRestartBeforeEachAuctionChangesNothing(String learner) {
        restartBeforeEachAuction(learner, END);
    }

    /**
     * Saves and restores a bidder before each auction, and compares it with one that never stops. The patience is short
     * to keep the states small, because auctions that were sat out are stored until it runs out.
     */
    private static void restartBeforeEachAuction(String learner, int auctions) {
        Bidder.Builder builder = Exchange.bidder(learner, Collapse.HORIZON).patience(10);
        Exchange steady = Collapse.against(builder.start());
        Bidder restarted = builder.start();
        for (int i = 0; i < auctions; i++) {
            restarted = Bidder.restore(restarted.save());
            assertThat(Collapse.against(restarted).auction()).isEqualTo(steady.auction());
        }
        assertThat(restarted.save()).isEqualTo(steady.bidder().save());
    }

    /** Saves a bidder at each of {@link #STOPS}, and returns checks to run after the other JVM has played on. */
    private static List<Runnable> saveAtEachStop(Bidder.Builder builder, Path prefix) throws IOException {
        Exchange saved = Collapse.against(builder.start());
        Exchange neverStopped = Collapse.against(builder.start());
        StringBuilder actions = new StringBuilder();
        List<Runnable> checks = new ArrayList<>();
        int played = 0;
        for (int stop : STOPS) {
            saved.play(stop - played);
            played = stop;
            Path file = Files.write(Path.of(prefix + "@" + stop), saved.bidder().save());
            actions.append(neverStopped.play(stop + Collapse.SEQUEL - actions.length()));
            String sequel = actions.substring(stop);
            byte[] last = neverStopped.bidder().save();
            checks.add(() -> {
                assertThat(Path.of(file + ".actions")).hasContent(sequel);
                assertThat(file).hasBinaryContent(last);
            });
        }
        return checks;
    }
}
