package dev.rentbench.audit.claims;

import dev.rentbench.experiments.text.Figures;

/**
 * Describes a claim's chart and its pass condition, for a report. The x axis is always logarithmic.
 *
 * @param x the label of the x axis
 * @param scale the scale of the y axis
 * @param limit the value that the check compares with, which the chart marks; NaN if there is none to mark
 * @param figure describes the number that decides the check
 * @param passes describes the values of that number that pass
 */
public record Axes(String title, String x, Scale scale, double limit, String figure, String passes) {
    /** Describes a check that passes if the charted quantity itself is at most the limit. */
    Axes(String title, String x, Scale scale, double limit) {
        this(title, x, scale, limit, title, "at most " + Figures.compact(limit, 3));
    }

    Axes atLeast() {
        return judgedBy(figure, "at least " + Figures.compact(limit, 3));
    }

    Axes judgedBy(String otherFigure, String range) {
        return new Axes(title, x, scale, limit, otherFigure, range);
    }

    /** The kind of y axis that suits the charted values. */
    public enum Scale {
        LINEAR,
        /** For positive values that span several orders of magnitude. */
        LOG,
        /** For values that span several orders of magnitude and may be 0. */
        SIGNED_LOG
    }
}
