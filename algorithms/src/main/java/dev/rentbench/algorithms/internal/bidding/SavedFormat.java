package dev.rentbench.algorithms.internal.bidding;

import dev.rentbench.core.BadInputException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * Adds and checks the frame around a saved bidder. The layout is a signature, the format's version, the body's length,
 * the body, and a CRC-32C checksum of everything before it. Every version keeps this layout, so that a state from a
 * newer release can be told from a damaged one.
 */
public final class SavedFormat {
    static final int FORMAT_VERSION = 1;

    private static final byte[] SIGNATURE = "rentbid\0".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADER_BYTES = SIGNATURE.length + 2 * Integer.BYTES;
    private static final int FRAME_BYTES = HEADER_BYTES + Integer.BYTES;

    private SavedFormat() {}

    public static byte[] frame(byte[] body) {
        ByteBuffer saved = ByteBuffer.allocate(FRAME_BYTES + body.length);
        saved.put(SIGNATURE).putInt(FORMAT_VERSION).putInt(body.length).put(body);
        return saved.putInt(checksum(saved.array())).array();
    }

    /** Checks that a saved state is undamaged and of a version that this release reads, and returns its body. */
    public static byte[] body(byte[] saved) {
        if (saved.length == 0) {
            throw refusal("is empty");
        }
        int signed = Math.min(saved.length, SIGNATURE.length);
        if (!Arrays.equals(saved, 0, signed, SIGNATURE, 0, signed)) {
            throw refusal("is not a bidder's, or its first bytes are damaged");
        }
        if (saved.length < FRAME_BYTES) {
            throw refusal("is cut short: it has only " + saved.length + " bytes");
        }
        ByteBuffer frame = ByteBuffer.wrap(saved).position(SIGNATURE.length);
        int version = frame.getInt();
        long length = FRAME_BYTES + Integer.toUnsignedLong(frame.getInt());
        if (saved.length != length) {
            throw refusal((saved.length < length ? "is cut short" : "is too long")
                    + ", or its length is damaged: it has " + saved.length + " bytes, not " + length);
        }
        if (frame.getInt(saved.length - Integer.BYTES) != checksum(saved)) {
            throw refusal("is damaged: its checksum does not match");
        }
        if (version < 1) {
            throw refusal("is damaged: there is no format " + version);
        }
        if (version > FORMAT_VERSION) {
            throw refusal("is from a newer rentbench: it has format " + version + ", and this one reads up to "
                    + FORMAT_VERSION);
        }
        return Arrays.copyOfRange(saved, HEADER_BYTES, saved.length - Integer.BYTES);
    }

    private static int checksum(byte[] saved) {
        CRC32C crc = new CRC32C();
        crc.update(saved, 0, saved.length - Integer.BYTES);
        return (int) crc.getValue();
    }

    private static BadInputException refusal(String problem) {
        return new BadInputException("the saved state " + problem);
    }
}
