package dev.rentbench.reports.page;

import dev.rentbench.reports.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a chart shows. How it looks is in {@code page.js}. */
public final class Chart {
    /** How values are placed along an axis. */
    public enum Scale {
        LINEAR,
        LOG,
        /** Logarithmic away from 0 on both sides, for values such as regret that may be negative. */
        SIGNED_LOG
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

    /** A value, and the ends of its interval or NaN. */
    public record Point(double x, double y, double low, double high) {
        public Point(double x, double y) {
            this(x, y, Double.NaN, Double.NaN);
        }
    }

    private final Map<String, @Nullable Object> spec;
    private final List<Object> series = new ArrayList<>();
    private final List<Object> marks = new ArrayList<>();

    public Chart(String title) {
        spec = Json.object("title", title, "series", series, "marks", marks);
    }

    public Chart x(String name, Scale scale) {
        spec.put("x", Json.object("name", name, "scale", scale));
        return this;
    }

    /** Places points at x = 0, 1, ... under these names. */
    public Chart x(String name, List<String> categories) {
        spec.put("x", Json.object("name", name, "categories", categories));
        return this;
    }

    public Chart y(String name, Scale scale) {
        spec.put("y", Json.object("name", name, "scale", scale));
        return this;
    }

    /** Lays x down the page and y across it, which gives long category names room. */
    public Chart sideways() {
        spec.put("sideways", true);
        return this;
    }

    /** Adds a series. Its colour number keeps one learner's colour the same across a page. */
    public Chart add(String name, int colour, Style style, List<Point> points) {
        List<List<Double>> data = points.stream()
                .map(point -> Stream.of(point.x(), point.y(), point.low(), point.high())
                        .limit(Double.isNaN(point.low()) ? 2 : 4)
                        .toList())
                .toList();
        series.add(Json.object("name", name, "colour", colour, "style", style, "points", data));
        return this;
    }

    public Chart markY(String label, double y) {
        marks.add(Json.object("label", label, "y", y));
        return this;
    }

    public Chart markX(String label, double x) {
        marks.add(Json.object("label", label, "x", x));
        return this;
    }

    Object spec() {
        return spec;
    }
}
