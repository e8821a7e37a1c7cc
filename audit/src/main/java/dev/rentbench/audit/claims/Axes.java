package dev.rentbench.audit.claims;

import dev.rentbench.experiments.text.Figures;

/**
 * What a claim's curves show. The x axis is logarithmic.
 *
 * @param limit the value that the check compares with; NaN if there is none to mark
 * @param figure what the number that decides the check measures
 * @param passes the values of it that pass
 */
public record Axes(String title, String x, Scale scale, double limit, String figure, String passes) {
    /** For a check whose figure is what the curves show, and must not exceed the limit. */
    Axes(String title, String x, Scale scale, double limit) {
        this(title, x, scale, limit, title, "at most " + Figures.compact(limit, 3));
    }

    Axes atLeast() {
        return judgedBy(figure, "at least " + Figures.compact(limit, 3));
    }

    Axes judgedBy(String otherFigure, String range) {
        return new Axes(title, x, scale, limit, otherFigure, range);
    }

    /** The range of the values. */
    public enum Scale {
        LINEAR,
        /** Positive, over several orders of magnitude. */
        LOG,
        /** Over several orders of magnitude, and may be 0. */
        SIGNED_LOG
    }
}
