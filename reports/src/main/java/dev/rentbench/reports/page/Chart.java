package dev.rentbench.reports.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rentbench.experiments.results.Unit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a chart shows. How it looks is in {@code page.js}. */
public final class Chart {
    // Colour numbers with a meaning, in the palette of page.js.
    public static final int BLUE = 0;
    public static final int ORANGE = 1;
    public static final int GREY = 7;

    /** How values are placed along an axis. */
    public enum Scale {
        LINEAR,
        LOG,
        /** Logarithmic away from 0 on both sides, for values such as regret that may be negative. */
        SIGNED_LOG;

        public static Scale of(Unit unit) {
            return unit == Unit.MONEY_IN_TOTAL ? SIGNED_LOG : LINEAR;
        }
    }

    /** How a series is drawn. */
    public enum Style {
        LINE,
        /** Each value holds back to the point before. */
        STEPS,
        /** As steps, stacked and filled. */
        SHARES,
        POINTS,
        /** A reference to compare the others with. */
        DASHED
    }

    /** A value, and the ends of its interval or NaN. An approximate one gets a marker that says so. */
    public record Point(double x, double y, double low, double high, boolean approximate) {
        public Point(double x, double y, double low, double high) {
            this(x, y, low, high, false);
        }

        public Point(double x, double y) {
            this(x, y, Double.NaN, Double.NaN);
        }
    }

    /** What {@code page.js} reads. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Spec(
            String title,
            List<Series> series,
            List<Mark> marks,
            @Nullable Axis x,
            @Nullable Axis y,
            boolean sideways) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Axis(
            String name, @Nullable Scale scale, @Nullable List<String> categories) {}

    /**
     * Each point is x and y, and then the ends of its interval if it has one.
     *
     * @param approximate the x of each approximate point
     */
    record Series(
            String name,
            int colour,
            Style style,
            List<List<Double>> points,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Double> approximate) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Mark(String label, @Nullable Double x, @Nullable Double y) {}

    private final String title;
    private final List<Series> series = new ArrayList<>();
    private final List<Mark> marks = new ArrayList<>();
    private @Nullable Axis xAxis;
    private @Nullable Axis yAxis;
    private boolean sideways;

    public Chart(String title) {
        this.title = title;
    }

    public Chart x(String name, Scale scale) {
        xAxis = new Axis(name, scale, null);
        return this;
    }

    /** Places points at x = 0, 1, ... under these names. */
    public Chart x(String name, List<String> categories) {
        xAxis = new Axis(name, null, categories);
        return this;
    }

    public Chart y(String name, Scale scale) {
        yAxis = new Axis(name, scale, null);
        return this;
    }

    /** Lays x down the page and y across it, which gives long category names room. */
    public Chart sideways() {
        sideways = true;
        return this;
    }

    /** Adds a series. A learner's colour number comes from {@link LearnerColours}. */
    public Chart add(String name, int colour, Style style, List<Point> points) {
        List<List<Double>> data = points.stream()
                .map(point -> Double.isNaN(point.low())
                        ? List.of(point.x(), point.y())
                        : List.of(point.x(), point.y(), point.low(), point.high()))
                .toList();
        series.add(new Series(
                name,
                colour,
                style,
                data,
                points.stream().filter(Point::approximate).map(Point::x).toList()));
        return this;
    }

    public Chart markY(String label, double y) {
        marks.add(new Mark(label, null, y));
        return this;
    }

    public Chart markX(String label, double x) {
        marks.add(new Mark(label, x, null));
        return this;
    }

    Spec spec() {
        return new Spec(title, series, marks, xAxis, yAxis, sideways);
    }
}
