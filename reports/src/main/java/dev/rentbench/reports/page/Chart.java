package dev.rentbench.reports.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rentbench.experiments.results.Unit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Describes a chart: its title, axes, series and reference lines. In the browser, {@code page.js} draws it. */
public final class Chart {
    // These are indexes into the list of colours in page.js.
    public static final int BLUE = 0;
    public static final int ORANGE = 1;
    public static final int PINK = 3;
    public static final int GREY = 7;

    /** How values are placed along an axis. */
    public enum Scale {
        LINEAR,
        LOG,
        /** The scale is logarithmic on both sides of 0, for values such as regret that may be negative. */
        SIGNED_LOG;

        public static Scale of(Unit unit) {
            return unit == Unit.MONEY_IN_TOTAL ? SIGNED_LOG : LINEAR;
        }
    }

    /** How a series is drawn. */
    public enum Style {
        LINE,
        /** The line is a staircase: each value is drawn flat from the previous point's x to its own. */
        STEPS,
        /** The series are drawn as filled steps stacked on one another, for shares that add up to 1. */
        SHARES,
        POINTS,
        /** The line is dashed and grey, for a benchmark that the other series are compared with. */
        DASHED
    }

    /**
     * One point of a series.
     *
     * @param low the lower end of the confidence interval around y, or NaN if there is no interval
     * @param high the upper end of that interval
     * @param approximate whether y comes from an approximate simulation, in which case its marker is large and pale
     * @param left the lower end of the confidence interval around x, or NaN if there is no interval
     * @param right the upper end of that interval
     */
    public record Point(double x, double y, double low, double high, boolean approximate, double left, double right) {
        public Point(double x, double y, double low, double high, boolean approximate) {
            this(x, y, low, high, approximate, Double.NaN, Double.NaN);
        }

        public Point(double x, double y, double low, double high) {
            this(x, y, low, high, false);
        }

        public Point(double x, double y) {
            this(x, y, Double.NaN, Double.NaN);
        }

        public Point withXInterval(double from, double to) {
            return new Point(x, y, low, high, approximate, from, to);
        }

        private List<Double> coordinates() {
            if (!Double.isNaN(left)) {
                return List.of(x, y, low, high, left, right);
            }
            return Double.isNaN(low) ? List.of(x, y) : List.of(x, y, low, high);
        }
    }

    /** The chart's data in the form that is written into the page as JSON, for {@code page.js} to draw. */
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
     * One line or set of points, as {@code page.js} reads it.
     *
     * @param points each point as [x, y], or as [x, y, low, high] if y has a confidence interval. An interval
     *     around x adds its two ends to those four.
     * @param approximate the x of each point that comes from an approximate simulation
     */
    record Series(
            String name,
            int colour,
            Style style,
            List<List<Double>> points,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Double> approximate) {}

    /** A labelled reference line across the chart, at either an x or a y value. The other coordinate is null. */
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

    /** Gives the x axis named categories instead of numbers. A point's x is then the index of its category. */
    public Chart x(String name, List<String> categories) {
        xAxis = new Axis(name, null, categories);
        return this;
    }

    public Chart y(String name, Scale scale) {
        yAxis = new Axis(name, scale, null);
        return this;
    }

    /** Swaps the axes, so that x runs down the page and y across it. This leaves room for long category names. */
    public Chart sideways() {
        sideways = true;
        return this;
    }

    /**
     * Adds a series.
     *
     * @param colour an index into the colours of {@code page.js}, such as {@link #BLUE} or one from {@link
     *     LearnerColours}
     */
    public Chart add(String name, int colour, Style style, List<Point> points) {
        List<List<Double>> data = points.stream().map(Point::coordinates).toList();
        List<Double> approximate =
                points.stream().filter(Point::approximate).map(Point::x).toList();
        series.add(new Series(name, colour, style, data, approximate));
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
