package dev.rentbench.core.engine;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The randomness of one match: 128 bits of generator state for the learner, and 128 for the outcomes. */
public record Seed(long learnerLow, long learnerHigh, long outcomesLow, long outcomesHigh) {
    /** The SHA-256 of a description of the match, so that different matches never share a stream. */
    public static Seed of(String identity) {
        try {
            ByteBuffer hash = ByteBuffer.wrap(
                    MessageDigest.getInstance("SHA-256").digest(identity.getBytes(StandardCharsets.UTF_8)));
            return new Seed(hash.getLong(), hash.getLong(), hash.getLong(), hash.getLong());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    public long[] words() {
        return new long[] {learnerLow, learnerHigh, outcomesLow, outcomesHigh};
    }
}
