package dev.rentbench.experiments.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/**
 * Writes output files atomically. The text goes to a temporary file that is then renamed, so a full disk or a killed
 * JVM never damages the previous version.
 */
public final class OutputFile {
    /** Writes a file's text. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private OutputFile() {}

    public static void createDirectory(Path directory) {
        try {
            Files.createDirectories(directory);
        } catch (IOException e) {
            throw FileErrors.writing(directory, e);
        }
        if (!Files.isWritable(directory)) {
            throw FileErrors.writing(directory, new AccessDeniedException(directory.toString()));
        }
    }

    public static void write(Path file, Content content) {
        Path draft = file.resolveSibling("." + file.getFileName() + ".part");
        try {
            try (Writer out = Files.newBufferedWriter(draft)) {
                content.writeTo(out);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        } catch (UncheckedIOException e) {
            throw FileErrors.writing(file, Objects.requireNonNull(e.getCause()));
        } finally {
            draft.toFile().delete();
        }
    }
}
