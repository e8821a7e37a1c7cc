package example.bidder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** Stores a state safely: if the process dies while saving, the file holds the whole old state or the new one. */
final class StateFile {
    private final Path path;

    StateFile(Path path) {
        this.path = path.toAbsolutePath();
    }

    Optional<byte[]> read() throws IOException {
        try {
            return Optional.of(Files.readAllBytes(path));
        } catch (NoSuchFileException firstRun) {
            return Optional.empty();
        }
    }

    /**
     * Replaces the file's contents atomically, by writing a temporary file to disk and then moving it into place. The
     * temporary file is in the same directory, because a move is atomic only within one file system.
     */
    void replace(byte[] state) throws IOException {
        Path draft = Files.createTempFile(path.getParent(), "bidder", ".draft");
        try {
            Files.write(draft, state, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
