package dev.rentbench.reports.page;

import java.util.List;

/**
 * Describes a flame graph: a tree of stack frames, each as wide as its time. In the browser, {@code flame.js} draws it.
 *
 * @param unit the unit of the frames' values
 * @param measures the name of each of a frame's values. If there are several, the reader chooses which sets the widths.
 * @param widthsFrom the position of the measure that sets the widths when the page opens
 * @param legend what each colour means
 */
public record FlameGraph(
        String title, String unit, List<String> measures, int widthsFrom, List<Key> legend, Frame root) {
    /** The colours of frames. Orange and blue can be told apart with any common form of colour blindness. */
    public enum Colour {
        ORANGE,
        PALE_ORANGE,
        GREY,
        PALE_BLUE,
        BLUE
    }

    /** One entry of the legend. A frame's tooltip repeats it, so that a reader need not rely on colour alone. */
    public record Key(Colour colour, String meaning) {}

    /** One frame, whose values include those of its callees. */
    public record Frame(String name, Colour colour, List<Double> values, List<Frame> callees) {}
}
