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

    /** A move is atomic only within a file system, so the draft goes beside the file, and reaches the disk first. */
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
