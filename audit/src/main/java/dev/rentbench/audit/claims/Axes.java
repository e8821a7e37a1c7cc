package dev.rentbench.audit.claims;

/**
 * What a claim's curves show. The x axis is logarithmic.
 *
 * @param limit the value that the check compares with; NaN if there is none to mark
 */
public record Axes(String title, String x, Scale scale, double limit) {
    /** The range of the values. */
    public enum Scale {
        LINEAR,
        /** Positive, over several orders of magnitude. */
        LOG,
        /** Over several orders of magnitude, and may be 0. */
        SIGNED_LOG
    }
}
