package dev.rentbench.bench.injected;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;

/**
 * Makes two JMH forks, whose working directories have the same parent, run their iterations alternately. They pass one
 * byte over a Unix socket to hand over the turn. The byte also says whether the sender needs more warm-up, so that both
 * warm up until both are steady, and start to measure together.
 */
public final class TakingTurns extends WarmUp {
    public static final String LEADER = "leader";
    public static final String FOLLOWER = "follower";

    /** The socket's path is relative to the working directory, because such a path is limited to about 100 bytes. */
    private static final String SOCKET = "../turns.socket";

    private static final int CONNECT_TRIES = 12_000;
    private static final int RETRY_MILLIS = 10;

    private final boolean leads;
    private final ByteBuffer token = ByteBuffer.allocate(1);
    private @Nullable SocketChannel otherFork;

    /** The message in the last byte that was received, or in the next to be sent. */
    private boolean moreWarmUp;

    private boolean keepsTurn;
    private boolean pinned;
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
                // A virtual machine's cores can differ in speed, as each shares hardware with different guests. So both
                // forks are timed on the same one.
                pinned = NativeThreads.pinBenchmarkThreads();
            }
            if (otherFork == null) {
                otherFork = leads ? accept() : connect();
                exchange(false, !leads);
            } else if (!keepsTurn) {
                exchange(true, true);
            }
            keepsTurn = false;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("cannot take turns with the other fork", e);
        }
        super.beforeIteration(benchmark, iteration);
    }

    @Override
    @SuppressWarnings("rawtypes") // As JMH declares it.
    public Collection<? extends Result> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        List<Result> metrics = new ArrayList<>(super.afterIteration(benchmark, iteration, result));
        if (iteration.getType() == IterationType.MEASUREMENT && ++measured == iteration.getCount()) {
            if (!pinned) {
                metrics.add(new ScalarResult(ForkMetrics.UNPINNED_FORKS, 1, "counts", AggregationPolicy.SUM));
            }
            // The two forks run their iterations alternately. The one that went first finishes first, and waits here so
            // that its exit does not disturb the other fork's last measurement.
            exchange(true, leads);
        }
        return metrics;
    }

    /**
     * The leader sends its wish as it hands over the turn. The follower runs its own iteration, decides for both, and
     * sends the decision as it hands the turn back.
     */
    @Override
    boolean goesOn(boolean wanted) {
        if (leads) {
            moreWarmUp = wanted;
            exchange(true, true);
            keepsTurn = true;
        } else {
            moreWarmUp |= wanted;
        }
        return moreWarmUp;
    }

    private void exchange(boolean passes, boolean waits) {
        SocketChannel channel = otherFork;
        if (channel == null) {
            return;
        }
        try {
            if (passes) {
                channel.write(token.clear().put(0, (byte) (moreWarmUp ? 1 : 0)));
            }
            if (waits) {
                moreWarmUp = channel.read(token.clear()) > 0 && token.get(0) == 1;
            }
        } catch (IOException otherForkHasEnded) {
            // The other fork has died. Its own JMH process reports why, and this fork finishes alone.
            moreWarmUp = false;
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
}
