package dev.rentbench.algorithms.bidding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.rentbench.algorithms.Bidder;
import dev.rentbench.algorithms.Learners;
import dev.rentbench.algorithms.internal.bidding.SavedFormat;
import dev.rentbench.core.Agent;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DamagedStateTest {
    private static final int VERSION_AT = 8;
    private static final long HORIZON = 1000;

    static List<String> learners() {
        return Learners.CATALOG.names();
    }

    @Test
    void anEmptyOrForeignFileIsNamedSo() {
        assertRefused(() -> Bidder.restore(new byte[0]), "is empty");
        assertRefused(() -> Bidder.restore("{}".getBytes(StandardCharsets.UTF_8)), "is not a bidder's");
    }

    @Test
    void everyOtherLengthIsRefused() {
        byte[] saved = saved("ucb");
        for (int length = 1; length < saved.length; length++) {
            byte[] cut = Arrays.copyOf(saved, length);
            assertRefused(() -> Bidder.restore(cut), "is cut short");
        }
        assertRefused(() -> Bidder.restore(Arrays.copyOf(saved, saved.length + 1)), "is too long");
    }

    @Test
    void everyFlippedBitIsCalledDamage() {
        byte[] saved = saved("exp3");
        for (int bit = 0; bit < saved.length * Byte.SIZE; bit++) {
            byte[] flipped = saved.clone();
            flipped[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
            assertRefused(() -> Bidder.restore(flipped), "damaged");
        }
    }

    @Test
    void aNewerFormatIsNamedSo() {
        byte[] saved = saved("ucb");
        ByteBuffer.wrap(saved).putInt(VERSION_AT, 2);
        CRC32C crc = new CRC32C();
        crc.update(saved, 0, saved.length - Integer.BYTES);
        ByteBuffer.wrap(saved).putInt(saved.length - Integer.BYTES, (int) crc.getValue());

        assertRefused(() -> Bidder.restore(saved), "from a newer rentbench: it has format 2");
    }

    @Test
    void aLearnerRefusesTheStateOfAnotherOrOfANewerSelf() {
        StateWriter other = new StateWriter();
        other.writeLearner(fresh("kl-ucb"));
        StateWriter newer = new StateWriter();
        newer.writeText("ucb");
        newer.writeInt(2);

        assertRefused(
                () -> new StateReader(other.toBytes()).readLearner(fresh("ucb")),
                "another learner's: 'kl-ucb', not 'ucb'");
        assertRefused(
                () -> new StateReader(newer.toBytes()).readLearner(fresh("ucb")),
                "from a newer 'ucb': it has version 2");
    }

    @Test
    void resumingRefusesOtherSettings() {
        byte[] saved = saved("exp3");
        Game game = new Game(Exchange.ACTIONS, HORIZON);
        BigDecimal value = BigDecimal.valueOf(Exchange.VALUE);
        Map<String, Bidder.Builder> others = Map.of(
                "learner's: exp3{}, not exp3-printed{}", Exchange.bidder("exp3-printed", HORIZON),
                "learner's: exp3{}, not exp3{eta=0.1}",
                        Exchange.bidder("exp3", HORIZON).parameters(Map.of("eta", 0.1)),
                "horizon: 1000, not 2000", Exchange.bidder("exp3", 2000),
                "patience: 10000, not 5", Exchange.bidder("exp3", HORIZON).patience(5),
                "number of actions: 3, not 4", Bidder.builder("exp3", new Game(4, HORIZON), Exchange.DOLLARS, value),
                "max-price: 10, not 20", Bidder.builder("exp3", game, new Money(new BigDecimal("20")), value),
                "value of a win: 8.0, not 1.0", Bidder.builder("exp3", game, Exchange.DOLLARS, BigDecimal.ONE));

        others.forEach((difference, other) -> assertRefused(() -> other.resume(saved), "another " + difference));
        assertThat(Bidder.builder("exp3", game, new Money(new BigDecimal("10.00")), value)
                        .resume(saved)
                        .save())
                .isEqualTo(saved);
    }

    /**
     * A faulty writer could save a wrong number under a correct checksum. If that number is a length, allocating an
     * array of that size would exhaust the heap.
     */
    @ParameterizedTest
    @MethodSource("learners")
    void aHugeNumberUnderAGoodChecksumIsRefusedOrHarmless(String learner) {
        byte[] body = SavedFormat.body(saved(learner));
        int refused = 0;
        for (int at = 0; at <= body.length - Integer.BYTES; at++) {
            byte[] wrong = body.clone();
            ByteBuffer.wrap(wrong).putInt(at, Integer.MAX_VALUE);
            try {
                assertThat(Bidder.restore(SavedFormat.frame(wrong)).bid().action())
                        .isBetween(0, Exchange.ACTIONS - 1);
            } catch (BadInputException expected) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(body.length / 2);
    }

    private static Learner fresh(String learner) {
        return Learners.named(learner).create(new Agent(new Game(Exchange.ACTIONS, HORIZON), 0, new SplitMix64(1L)));
    }

    private static byte[] saved(String learner) {
        Exchange exchange = Collapse.against(Exchange.bidder(learner, HORIZON).start());
        exchange.play(20);
        return exchange.bidder().save();
    }

    private static void assertRefused(ThrowingCallable call, String cause) {
        assertThatExceptionOfType(BadInputException.class).isThrownBy(call).withMessageContaining(cause);
    }
}
