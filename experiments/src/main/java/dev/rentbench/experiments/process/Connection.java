package dev.rentbench.experiments.process;

import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.text.Figures;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * The pipes to a running learner process, which answers each line on its stdin with one action on its stdout. Only one
 * thread may use a connection at a time.
 */
final class Connection {
    /** The process failed or broke the protocol. The message completes a sentence that begins "the process ...". */
    static final class Failure extends Exception {
        Failure(String message) {
            super(message);
        }
    }

    private static final int LONGEST_ANSWER = 256;
    /**
     * For this long after a message is sent, the thread polls for the answer without sleeping. A fast learner answers
     * sooner than a sleeping thread could wake up.
     */
    private static final long SPIN_NANOS = 200_000;

    private static final long MAX_SLEEP_NANOS = 5_000_000;
    /**
     * The timeout for a process's first answer is multiplied by this factor, because an interpreter must start and load
     * its libraries first.
     */
    private static final int START_UP_FACTOR = 2;

    // A process that prints extra lines usually does so from the start. So after each of its first few answers, the
    // connection pauses briefly and checks for extra output.
    private static final int CHECKED_ANSWERS = 3;
    private static final long CHECK_DELAY_NANOS = 2_000_000;
    private static final long EXIT_MILLIS = 500;

    private final ChildProcess child;
    private final StderrTail stderr;
    private final InputStream stdout;
    private final OutputStream stdin;
    private final long timeoutNanos;
    private final byte[] line = new byte[LONGEST_ANSWER];
    private long answered;

    Connection(ChildProcess child, Duration timeout) {
        this.child = child;
        stderr = new StderrTail(child.process().getErrorStream());
        stdout = child.process().getInputStream();
        stdin = child.process().getOutputStream();
        timeoutNanos = timeout.toNanos();
    }

    /** Sends one line to the process, and returns its answer, which is an action from 0 to {@code actions - 1}. */
    int ask(String message, int actions) throws Failure {
        try {
            try {
                stdin.write((message + "\n").getBytes(StandardCharsets.US_ASCII));
                stdin.flush();
            } catch (IOException closed) {
                // The process has closed its stdin. If it printed a bad answer first, that answer explains the failure
                // better than a broken pipe does, so any output is parsed before the disconnection is reported.
                action(readLine(System.nanoTime() - timeoutNanos), actions);
                throw disconnected();
            }
            int action = action(readLine(System.nanoTime()), actions);
            if (++answered <= CHECKED_ANSWERS) {
                LockSupport.parkNanos(CHECK_DELAY_NANOS);
                checkNoExtraOutput();
            }
            return action;
        } catch (IOException e) {
            throw disconnected();
        }
    }

    /**
     * Throws if the process has printed something that was not asked for. An extra line would be taken for the next
     * answer, and every later answer would then be one period late.
     */
    void checkNoExtraOutput() throws Failure {
        try {
            int length = stdout.available() > 0 ? stdout.read(line) : 0;
            if (length > 0) {
                throw extraOutput(text(length));
            }
        } catch (IOException e) {
            throw disconnected();
        }
    }

    boolean isAlive() {
        return child.process().isAlive();
    }

    /** Closes the process's stdin, and kills the process if it does not exit soon afterwards. */
    void end() {
        child.end(EXIT_MILLIS);
    }

    /** Kills the process at once, and returns the last lines of its stderr. */
    String abort() {
        child.end(0);
        return stderr.lastLines();
    }

    /**
     * Reads one answer by polling stdout. A blocking read cannot time out, and killing the process would not end the
     * read while a child of the process still holds the pipe open.
     *
     * @param askedAt the {@link System#nanoTime} from which the timeout runs
     */
    @SuppressWarnings("ThreadPriorityCheck") // If every core is busy, yielding lets the process run and answer.
    private String readLine(long askedAt) throws IOException, Failure {
        long limit = answered == 0 ? START_UP_FACTOR * timeoutNanos : timeoutNanos;
        int length = 0;
        while (length == 0 || line[length - 1] != '\n') {
            if (length == line.length) {
                return text(length);
            }
            int ready = stdout.available();
            long waited = System.nanoTime() - askedAt;
            if (ready > 0) {
                length += Math.max(0, stdout.read(line, length, Math.min(ready, line.length - length)));
            } else if (waited < SPIN_NANOS) {
                Thread.yield();
            } else if (!isAlive() && stdout.available() == 0) {
                throw disconnected();
            } else if (waited > limit) {
                throw new Failure("gave no answer within " + Figures.duration((double) limit / 1e9)
                        + "; end each answer with a newline and flush it, or allow more time with --process-timeout");
            } else {
                LockSupport.parkNanos(Math.min(MAX_SLEEP_NANOS, waited / 8));
            }
        }
        return text(length - 1);
    }

    private static int action(String answer, int actions) throws Failure {
        int end = answer.indexOf('\n');
        String first = (end < 0 ? answer : answer.substring(0, end)).strip();
        int action = NumberUtils.toInt(first, -1);
        if (action < 0 || action >= actions) {
            throw new Failure(
                    "answered " + Spelling.quote(first) + ", which is not an action from 0 to " + (actions - 1));
        }
        if (end >= 0) {
            throw extraOutput(answer.substring(end + 1));
        }
        return action;
    }

    private static Failure extraOutput(String more) {
        return new Failure("printed " + Spelling.quote(more.lines().findFirst().orElse(""))
                + " after its answer; stdout takes one action for each line read, and anything else belongs on stderr");
    }

    private Failure disconnected() {
        return new Failure(
                ChildProcess.awaitExit(child.process(), EXIT_MILLIS)
                        ? "exited with status " + child.process().exitValue()
                        : "closed its stdin");
    }

    private String text(int length) {
        return new String(line, 0, length, StandardCharsets.UTF_8);
    }
}
