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
 * Makes two JMH forks with the same working directory run their iterations alternately. They pass one byte over a Unix
 * socket to hand over the turn.
 *
 * <p>This is a JMH profiler that measures nothing, because a profiler can be added to the forks of any revision without
 * changing their code. Only this one class file is copied to their class path, so it must not use any other class of
 * ours.
 */
public final class TakingTurns implements InternalProfiler {
    static final String LEADER = "leader";
    static final String FOLLOWER = "follower";

    /** The socket's path is relative to the working directory, because such a path is limited to about 100 bytes. */
    private static final String SOCKET = "turns.socket";

    private static final int CONNECT_TRIES = 12_000;
    private static final int RETRY_MILLIS = 10;

    private final boolean leads;
    private final ByteBuffer token = ByteBuffer.allocate(1);
    private @Nullable SocketChannel otherFork;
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
            if (otherFork == null) {
                otherFork = leads ? accept() : connect();
                exchange(otherFork, false, !leads);
            } else {
                exchange(otherFork, true, true);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("cannot take turns with the other fork", e);
        }
    }

    @Override
    @SuppressWarnings("rawtypes") // As JMH declares it.
    public Collection<? extends Result> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        if (iteration.getType() == IterationType.MEASUREMENT
                && ++measured == iteration.getCount()
                && otherFork != null) {
            // The two forks run their iterations alternately. The one that went first finishes first, and waits here so
            // that its exit does not disturb the other fork's last measurement.
            exchange(otherFork, true, leads);
        }
        return List.of();
    }

    private void exchange(SocketChannel channel, boolean passes, boolean waits) {
        try {
            if (passes) {
                channel.write(token.clear());
            }
            if (waits) {
                channel.read(token.clear());
            }
        } catch (IOException otherForkHasEnded) {
            // The other fork has died. Its own JMH process reports why, and this fork finishes alone.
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
            throw new IOException("the other fork never connected");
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

    /**
     * Pins this fork's benchmark threads to the highest-numbered CPU core that it may use. The fork that it is compared
     * with does the same, so both are timed on one core. That matters because a virtual machine's cores can differ in
     * speed, as each shares hardware with different guests. This works only on Linux.
     */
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
            // Without /proc or taskset, the operating system chooses the cores, which is only a little noisier.
        }
    }

    /**
     * Returns whether a thread under {@code /proc} runs benchmark code. JMH names such threads after the benchmark's
     * class.
     */
    private static boolean isWorker(Path thread) {
        try {
            return Files.readString(thread.resolve("comm")).startsWith("dev.rentbench.");
        } catch (IOException ended) {
            return false;
        }
    }
}
