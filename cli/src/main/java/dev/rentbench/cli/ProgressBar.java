package dev.rentbench.cli;

import dev.rentbench.experiments.sweep.Sweep;
import dev.rentbench.experiments.text.Figures;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/**
 * Shows progress and the estimated time left. On a terminal the bar is redrawn in place. Otherwise a new line is
 * printed from time to time, at growing intervals.
 */
final class ProgressBar implements Sweep.Progress, AutoCloseable {
    private static final int WIDTH = 24;

    // A quick command shows no bar at all, and a slow one is redrawn a few times a second.
    private static final double FIRST_DRAW_SECONDS = 0.3;
    private static final double REDRAW_SECONDS = 0.25;

    /**
     * Estimating the time left of a huge sweep is slow. To keep that cost small, the next redraw waits at least this
     * many times as long as the last one took.
     */
    private static final int WAIT_PER_FORECAST = 20;

    private static final double FIRST_LINE_SECONDS = 3;
    private static final double MAX_SECONDS_BETWEEN_LINES = 300;

    private final Console console;
    private final String unit;
    private final long start = System.nanoTime();
    private double nextDrawAt;
    private boolean drawn;
    private double share;
    private double lastDrawn;
    private double firstItemAt = Double.POSITIVE_INFINITY;

    ProgressBar(Console console, String unit) {
        this.console = console;
        this.unit = unit;
        nextDrawAt = console.interactive() ? FIRST_DRAW_SECONDS : FIRST_LINE_SECONDS;
    }

    double elapsedSeconds() {
        return (double) (System.nanoTime() - start) / 1e9;
    }

    /** Reports progress, and estimates the time left by assuming that every item takes equally long. */
    void reportEvenly(long finished, long total) {
        report(finished, total, () -> elapsedSeconds() * (double) (total - finished) / (double) finished);
    }

    /**
     * Reports progress through many short items that follow a slow start. The time left is estimated from the rate
     * since the first item, and nothing is shown until a twentieth of them have given that rate.
     */
    synchronized void reportOnceStarted(long finished, long total) {
        firstItemAt = Math.min(firstItemAt, elapsedSeconds());
        if (finished > 1 && 20 * finished >= total) {
            double perItem = (elapsedSeconds() - firstItemAt) / (double) (finished - 1);
            report(finished, total, () -> perItem * (double) (total - finished));
        }
    }

    @Override
    public synchronized void report(long finished, long total, DoubleSupplier secondsLeft) {
        double elapsed = elapsedSeconds();
        if (elapsed < nextDrawAt) {
            return;
        }
        double left = secondsLeft.getAsDouble();
        share = advanced(share, elapsed - lastDrawn, left);
        lastDrawn = elapsed;
        int filled = (int) (share * WIDTH);
        String line = String.format(
                Locale.ROOT,
                "[%s%s] %2d%%  %,d of %,d %s, about %s left",
                "#".repeat(filled),
                ".".repeat(WIDTH - filled),
                (int) Math.min(99, 100 * share),
                finished,
                total,
                unit,
                Figures.duration(Math.max(1, left)));
        if (console.interactive()) {
            console.err().print("\r" + line + "\033[K");
            console.err().flush();
            drawn = true;
            nextDrawAt = elapsed + Math.max(REDRAW_SECONDS, WAIT_PER_FORECAST * (elapsedSeconds() - elapsed));
        } else {
            console.note(line);
            nextDrawAt = elapsed + Math.min(elapsed, MAX_SECONDS_BETWEEN_LINES);
        }
    }

    /**
     * Returns the new filled share of the bar. The unfilled part is spread evenly over the time since the last draw
     * plus the estimated time left, so the bar never moves backwards when the estimate grows.
     */
    static double advanced(double share, double secondsSince, double secondsLeft) {
        return secondsLeft >= 0 ? share + (1 - share) * secondsSince / (secondsSince + secondsLeft) : share;
    }

    @Override
    public synchronized void close() {
        if (drawn) {
            console.err().print("\r\033[K");
            console.err().flush();
            drawn = false;
        }
    }
}
