package dev.rentbench.cli;

import dev.rentbench.bench.bisect.Progress;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shows a bisection's progress on stderr, with a bar for each long measurement. */
final class BisectProgress implements Progress, AutoCloseable {
    private final Console console;

    /** Each step can raise the same warning again, so a warning is shown only the first time. */
    private final Set<String> warned = new HashSet<>();

    private @Nullable ProgressBar bar;
    private String unitsOfBar = "";

    BisectProgress(Console console) {
        this.console = console;
    }

    @Override
    public synchronized void note(String message) {
        close();
        console.note(message);
    }

    @Override
    public synchronized void warn(String warning) {
        if (warned.add(warning)) {
            if (bar != null) {
                // Closing a bar only clears its line. It is drawn again at the next report.
                bar.close();
            }
            console.warn(warning);
        }
    }

    @Override
    public synchronized void advance(long done, long total, String units) {
        if (bar == null || done == 1 || !units.equals(unitsOfBar)) {
            close();
            bar = new ProgressBar(console, units);
            unitsOfBar = units;
        }
        bar.reportEvenly(done, total);
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }
}
