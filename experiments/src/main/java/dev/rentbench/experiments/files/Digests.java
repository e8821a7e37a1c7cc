package dev.rentbench.experiments.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;

/** Computes SHA-256 digests as hexadecimal strings. */
public final class Digests {
    private Digests() {}

    public static String of(String text) {
        return DigestUtils.sha256Hex(text);
    }

    /** Returns the digest of the file's bytes. For a pipe, which cannot be read a second time, it returns "unknown". */
    public static String of(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            return "unknown";
        }
        try {
            return new DigestUtils("SHA-256").digestAsHex(file);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }
}
