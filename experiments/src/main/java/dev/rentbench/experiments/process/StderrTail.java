package dev.rentbench.experiments.process;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Reads a process's stderr on a background thread, and keeps the last few lines for error messages. Without a reader,
 * the pipe would fill up and block the process.
 */
final class StderrTail {
    private static final int KEPT_CHARACTERS = 600;
    private static final int SHOWN_LINES = 6;
    private static final long DRAIN_WAIT_MILLIS = 500;

    private final StringBuilder text = new StringBuilder();
    private final Thread reader;

    StderrTail(InputStream stream) {
        reader = new Thread(() -> drain(stream), "rentbench-stderr");
        reader.setDaemon(true);
        reader.start();
    }

    /** Returns the last lines of the stream joined into one line. Call this after the process has ended. */
    String lastLines() {
        try {
            reader.join(DRAIN_WAIT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (text) {
            // Python marks the position of an error with a line of ^ and ~, which is useless once the lines are joined.
            List<String> lines = text.toString()
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.matches("[~^]*"))
                    .toList();
            return String.join(" | ", lines.subList(Math.max(0, lines.size() - SHOWN_LINES), lines.size()));
        }
    }

    private void drain(InputStream stream) {
        char[] chunk = new char[8192];
        try (Reader in = new InputStreamReader(stream, StandardCharsets.UTF_8)) {
            for (int length = in.read(chunk); length >= 0; length = in.read(chunk)) {
                synchronized (text) {
                    text.append(chunk, 0, length).delete(0, Math.max(0, text.length() - KEPT_CHARACTERS));
                }
            }
        } catch (IOException closed) {
            // The stream was closed, so the text read so far is all that there will be.
        }
    }
}
