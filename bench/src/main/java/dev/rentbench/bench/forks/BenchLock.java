package dev.rentbench.bench.forks;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** JMH's own lock, held for a whole command so that no other benchmark on this machine runs between our forks. */
public final class BenchLock implements AutoCloseable {
    private final @Nullable FileChannel file;

    private BenchLock(@Nullable FileChannel file) {
        this.file = file;
    }

    /** Waits for the lock, unless {@code jmh.ignoreLock} is set or the lock cannot be had. Says so in each case. */
    public static BenchLock take(Consumer<String> warn) {
        return take(Path.of(System.getProperty("java.io.tmpdir"), "jmh.lock"), warn);
    }

    static BenchLock take(Path path, Consumer<String> warn) {
        FileChannel file = null;
        try {
            file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            // As JMH does, so that other users can take it later.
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
