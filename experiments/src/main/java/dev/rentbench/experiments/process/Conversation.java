package dev.rentbench.experiments.process;

import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.text.Figures;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** A running process that answers each line with one action. One thread talks to it at a time. */
final class Conversation {
    /** What went wrong, as the rest of a sentence about the process. */
    static final class Broken extends Exception {
        Broken(String message) {
            super(message);
        }
    }

    private static final int LONGEST_ANSWER = 256;
    /** Waking from a sleep takes longer than a quick learner's answer. */
    private static final long SPIN_NANOS = 200_000;

    private static final long LONGEST_NAP_NANOS = 5_000_000;
    /** An interpreter must start, and load its libraries, before its first answer. */
    private static final int START_UP_FACTOR = 2;

    // After each of its first answers, a process gets a moment in which to show that it says too much.
    private static final int WATCHED_ANSWERS = 3;
    private static final long WATCH_NANOS = 2_000_000;
    private static final long EXIT_MILLIS = 500;

    private final Child child;
    private final Tail errors;
    private final InputStream answers;
    private final OutputStream questions;
    private final long patienceNanos;
    private final byte[] line = new byte[LONGEST_ANSWER];
    private long answered;

    Conversation(Child child, Duration patience) {
        this.child = child;
        errors = new Tail(child.process().getErrorStream());
        answers = child.process().getInputStream();
        questions = child.process().getOutputStream();
        patienceNanos = patience.toNanos();
    }

    int ask(String question, int actions) throws Broken {
        try {
            try {
                questions.write((question + "\n").getBytes(StandardCharsets.US_ASCII));
                questions.flush();
            } catch (IOException closed) {
                // What it printed before it went says more than a broken pipe does.
                action(readLine(System.nanoTime() - patienceNanos), actions);
                throw gone();
            }
            int action = action(readLine(System.nanoTime()), actions);
            if (++answered <= WATCHED_ANSWERS) {
                LockSupport.parkNanos(WATCH_NANOS);
                checkSilence();
            }
            return action;
        } catch (IOException e) {
            throw gone();
        }
    }

    /** A line too many would make every later answer a period late. */
    void checkSilence() throws Broken {
        try {
            int length = answers.available() > 0 ? answers.read(line) : 0;
            if (length > 0) {
                throw saidTooMuch(text(length));
            }
        } catch (IOException e) {
            throw gone();
        }
    }

    boolean isAlive() {
        return child.process().isAlive();
    }

    /** Closes its stdin, and kills it unless it then ends. */
    void end() {
        child.end(EXIT_MILLIS);
    }

    /** Kills it, and returns the end of its stderr. */
    String abort() {
        child.end(0);
        return errors.lastLines();
    }

    /** Polls, since a blocking read could be neither timed out nor freed while a grandchild holds the pipe. */
    private String readLine(long asked) throws IOException, Broken {
        long limit = answered == 0 ? START_UP_FACTOR * patienceNanos : patienceNanos;
        int length = 0;
        while (length == 0 || line[length - 1] != '\n') {
            if (length == line.length) {
                return text(length);
            }
            int ready = answers.available();
            long waited = System.nanoTime() - asked;
            if (ready > 0) {
                length += Math.max(0, answers.read(line, length, Math.min(ready, line.length - length)));
            } else if (waited < SPIN_NANOS) {
                giveWay();
            } else if (!isAlive() && answers.available() == 0) {
                throw gone();
            } else if (waited > limit) {
                throw new Broken("gave no answer within " + Figures.duration((double) limit / 1e9)
                        + "; it must end each with a newline and flush it, and --process-timeout allows longer");
            } else {
                LockSupport.parkNanos(Math.min(LONGEST_NAP_NANOS, waited / 8));
            }
        }
        return text(length - 1);
    }

    @SuppressWarnings("ThreadPriorityCheck") // With no core to spare, the process needs this one.
    private static void giveWay() {
        Thread.yield();
    }

    private static int action(String answer, int actions) throws Broken {
        int end = answer.indexOf('\n');
        String first = (end < 0 ? answer : answer.substring(0, end)).strip();
        int action;
        try {
            action = Integer.parseInt(first);
        } catch (NumberFormatException e) {
            action = -1;
        }
        if (action < 0 || action >= actions) {
            throw new Broken(
                    "answered " + Spelling.quote(first) + ", which is not an action from 0 to " + (actions - 1));
        }
        if (end >= 0) {
            throw saidTooMuch(answer.substring(end + 1));
        }
        return action;
    }

    private static Broken saidTooMuch(String more) {
        return new Broken("printed " + Spelling.quote(more.lines().findFirst().orElse(""))
                + " after its answer; stdout takes one action for each line read, and anything else belongs on stderr");
    }

    private Broken gone() {
        return new Broken(
                Child.await(child.process(), EXIT_MILLIS)
                        ? "exited with status " + child.process().exitValue()
                        : "closed its stdin");
    }

    private String text(int length) {
        return new String(line, 0, length, StandardCharsets.UTF_8);
    }
}
