package dev.rentbench.bench.forks;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Holds JMH's machine-wide lock file for a whole command. JMH would release the lock after each run, and another
 * benchmark could then start between our forks and disturb them.
 */
public final class BenchLock implements AutoCloseable {
    private final @Nullable FileChannel file;

    private BenchLock(@Nullable FileChannel file) {
        this.file = file;
    }

    /**
     * Takes the lock, and waits if another benchmark holds it, unless the property {@code jmh.ignoreLock} is set. If
     * the lock file cannot be used, the command goes on without it. The user is warned in each of these cases.
     */
    public static BenchLock take(Consumer<String> warn) {
        return take(Path.of(System.getProperty("java.io.tmpdir"), "jmh.lock"), warn);
    }

    static BenchLock take(Path path, Consumer<String> warn) {
        FileChannel file = null;
        try {
            file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            // Make the lock file writable by everyone, as JMH does, so that other users can lock it later.
            path.toFile().setWritable(true, false);
            if (file.tryLock() == null) {
                boolean waits = !Boolean.getBoolean("jmh.ignoreLock");
                warn.accept("another benchmark holds " + path
                        + (waits ? "; waiting until it ends" : ", and will disturb this one"));
                if (waits) {
                    file.lock();
                }
            }
        } catch (IOException | OverlappingFileLockException e) {
            warn.accept("cannot take the lock " + path + ", so another benchmark may be disturbing this one");
        }
        return new BenchLock(file);
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(file);
    }
}
