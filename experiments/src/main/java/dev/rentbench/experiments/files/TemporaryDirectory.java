package dev.rentbench.experiments.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/** A new temporary directory, which is deleted with its contents when this object is closed. */
public final class TemporaryDirectory implements AutoCloseable {
    private final Path path;

    public TemporaryDirectory() {
        this(Path.of(System.getProperty("java.io.tmpdir")));
    }

    public TemporaryDirectory(Path parent) {
        try {
            path = Files.createTempDirectory(parent, "rentbench").toAbsolutePath();
        } catch (IOException e) {
            throw FileErrors.writing(parent, e);
        }
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        FileUtils.deleteQuietly(path.toFile());
    }
}
