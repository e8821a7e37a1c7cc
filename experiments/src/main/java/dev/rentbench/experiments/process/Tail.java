package dev.rentbench.experiments.process;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Drains a stream, so that its writer never blocks, and keeps the end. */
final class Tail {
    private static final int KEPT_CHARACTERS = 600;
    private static final int SHOWN_LINES = 6;
    private static final long LAST_WORDS_MILLIS = 500;

    private final StringBuilder text = new StringBuilder();
    private final Thread reader;

    Tail(InputStream stream) {
        reader = new Thread(() -> drain(stream), "rentbench-stderr");
        reader.setDaemon(true);
        reader.start();
    }

    /** The last lines, as one. Ask once the writer has ended. */
    String lastLines() {
        try {
            reader.join(LAST_WORDS_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (text) {
            // Python underlines the place of an error, which means nothing on one line.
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
            // What was read is all that there is.
        }
    }
}
