package dev.rentbench.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Lets a command save its work on Ctrl-C. While this object is open, a shutdown hook makes {@link #requested} return
 * true, and delays the JVM's exit until the object is closed or two minutes have passed.
 */
final class Interruption implements AutoCloseable {
    private static final long MAX_WAIT_SECONDS = 120;

    private final CountDownLatch saved = new CountDownLatch(1);
    private final Thread hook = new Thread(this::awaitSaving);
    private final Runnable onRequest;
    private volatile boolean requested;

    Interruption() {
        this(() -> {});
    }

    private Interruption(Runnable onRequest) {
        this.onRequest = onRequest;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /**
     * Returns an interruption that also interrupts the calling thread. It suits a command that spends its time waiting
     * for other programs, and has only its temporary files to delete.
     */
    static Interruption ofThisThread() {
        return new Interruption(Thread.currentThread()::interrupt);
    }

    boolean requested() {
        return requested;
    }

    private void awaitSaving() {
        requested = true;
        onRequest.run();
        try {
            saved.await(MAX_WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        saved.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // A hook cannot be removed during shutdown. The hook is already running, and the latch has just released
            // it.
        }
    }
}
