package dev.rentbench.core.engine;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * The seed of one match. It has 128 bits of state for the learner's random generator, and 128 for the generator that
 * draws outcomes.
 *
 * @since release 1
 */
public record Seed(long learnerLow, long learnerHigh, long outcomesLow, long outcomesHigh) {
    /**
     * Derives a seed from a text that identifies the match, by SHA-256. The same text always gives the same seed, and
     * different texts give unrelated random streams.
     */
    public static Seed of(String identity) {
        try {
            ByteBuffer hash = ByteBuffer.wrap(
                    MessageDigest.getInstance("SHA-256").digest(identity.getBytes(StandardCharsets.UTF_8)));
            return new Seed(hash.getLong(), hash.getLong(), hash.getLong(), hash.getLong());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    /** Returns the seed as four longs: two for the learner's random generator, then two for that of the outcomes. */
    public long[] words() {
        return new long[] {learnerLow, learnerHigh, outcomesLow, outcomesHigh};
    }
}
