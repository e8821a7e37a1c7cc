package dev.rentbench.bench.forks;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.IterationType;

/**
 * Makes two forks in one directory run their iterations in turn. It is a JMH profiler that measures nothing, because
 * that reaches into any revision's forks. Its class file is copied there alone, so it uses no other class of ours.
 */
public final class TakingTurns implements InternalProfiler {
    static final String LEADER = "leader";
    static final String FOLLOWER = "follower";

    /** Relative, since a socket's path may be no longer than about 100 bytes. */
    private static final String SOCKET = "turns.socket";

    private static final int CONNECT_TRIES = 12_000;
    private static final int RETRY_MILLIS = 10;

    private final boolean leads;
    private final ByteBuffer baton = ByteBuffer.allocate(1);
    private @Nullable SocketChannel rival;
    private int measured;

    public TakingTurns(String role) {
        leads = role.equals(LEADER);
    }

    @Override
    public String getDescription() {
        return "Takes turns with another fork";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        try {
            if (iteration.getType() == IterationType.MEASUREMENT && measured == 0) {
                shareOneCore();
            }
            if (rival == null) {
                rival = leads ? accept() : connect();
                exchange(rival, false, !leads);
            } else {
                exchange(rival, true, true);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("cannot take turns with the other fork", e);
        }
    }

    @Override
    @SuppressWarnings("rawtypes") // As JMH declares it.
    public Collection<? extends Result> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        if (iteration.getType() == IterationType.MEASUREMENT && ++measured == iteration.getCount() && rival != null) {
            // The leader waits, so that its exit does not disturb the follower's last turn.
            exchange(rival, true, leads);
        }
        return List.of();
    }

    private void exchange(SocketChannel channel, boolean passes, boolean waits) {
        try {
            if (passes) {
                channel.write(baton.clear());
            }
            if (waits) {
                channel.read(baton.clear());
            }
        } catch (IOException rivalHasGone) {
            // Its own JMH reports why, and this fork finishes alone.
        }
    }

    private static SocketChannel accept() throws IOException {
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(UnixDomainSocketAddress.of(SOCKET)).configureBlocking(false);
            for (int tries = 0; tries < CONNECT_TRIES; tries++) {
                SocketChannel channel = server.accept();
                if (channel != null) {
                    return channel;
                }
                pause();
            }
            throw new IOException("it never came");
        }
    }

    private static SocketChannel connect() throws IOException {
        for (int tries = 1; ; tries++) {
            try {
                return SocketChannel.open(UnixDomainSocketAddress.of(SOCKET));
            } catch (IOException notYet) {
                if (tries == CONNECT_TRIES) {
                    throw notYet;
                }
                pause();
            }
        }
    }

    private static void pause() {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS));
    }

    /** A virtual machine's cores have different neighbours, so on Linux both forks measure on the last one. */
    private static void shareOneCore() throws InterruptedException {
        try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/self/task"))) {
            String core = Files.readString(Path.of("/proc/self/status"))
                    .replaceFirst("(?s).*Cpus_allowed_list:[^\\n]*?(\\d+)\\n.*", "$1");
            for (Path thread : threads) {
                if (isWorker(thread)) {
                    new ProcessBuilder("taskset", "-pc", core, String.valueOf(thread.getFileName()))
                            .start()
                            .waitFor();
                }
            }
        } catch (IOException unavailable) {
            // Then the scheduler chooses, which is only a little noisier.
        }
    }

    /** JMH names its workers after the benchmark. */
    private static boolean isWorker(Path thread) {
        try {
            return Files.readString(thread.resolve("comm")).startsWith("dev.rentbench.");
        } catch (IOException ended) {
            return false;
        }
    }
}
