package dev.rentbench.cli;

import dev.rentbench.experiments.sweep.Sweep;
import dev.rentbench.experiments.text.Figures;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** Shows progress and the time left: redrawn on a terminal, and as a line now and then in a log. */
final class ProgressBar implements Sweep.Progress, AutoCloseable {
    private static final int WIDTH = 24;

    // A quick command shows no bar at all, and a slow one is redrawn a few times a second.
    private static final double FIRST_DRAW_SECONDS = 0.3;
    private static final double REDRAW_SECONDS = 0.25;

    /** Forecasting a huge sweep must not take a noticeable share of its time, so it waits this many times as long. */
    private static final int WAIT_PER_FORECAST = 20;

    private static final double FIRST_LINE_SECONDS = 3;
    private static final double MOST_SECONDS_BETWEEN_LINES = 300;

    private final Console console;
    private final String unit;
    private final long start = System.nanoTime();
    private double due;
    private boolean drawn;
    private double share;
    private double lastDrawn;

    ProgressBar(Console console, String unit) {
        this.console = console;
        this.unit = unit;
        due = console.interactive() ? FIRST_DRAW_SECONDS : FIRST_LINE_SECONDS;
    }

    double elapsedSeconds() {
        return (double) (System.nanoTime() - start) / 1e9;
    }

    /** For work whose items all take about as long. */
    void reportEvenly(long finished, long total) {
        report(finished, total, () -> elapsedSeconds() * (double) (total - finished) / (double) finished);
    }

    @Override
    public synchronized void report(long finished, long total, DoubleSupplier secondsLeft) {
        double elapsed = elapsedSeconds();
        if (elapsed < due) {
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
            due = elapsed + Math.max(REDRAW_SECONDS, WAIT_PER_FORECAST * (elapsedSeconds() - elapsed));
        } else {
            console.note(line);
            due = elapsed + Math.min(elapsed, MOST_SECONDS_BETWEEN_LINES);
        }
    }

    /** Spreads the rest of the bar over the time that is thought to be left, so it never goes back. */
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
