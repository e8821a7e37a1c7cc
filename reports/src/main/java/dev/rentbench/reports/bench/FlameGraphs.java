package dev.rentbench.reports.bench;

import dev.rentbench.bench.profile.CallTree;
import dev.rentbench.bench.profile.Explanation;
import dev.rentbench.bench.profile.Profile;
import dev.rentbench.reports.page.FlameGraph;
import dev.rentbench.reports.page.FlameGraph.Colour;
import dev.rentbench.reports.page.FlameGraph.Frame;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Turns profiles into flame graphs. */
final class FlameGraphs {
    static final String HOW_TO_READ =
            "Each box is a method, under its caller, and as wide as its time with its callees."
                    + " Point at a box for its figures, and click it to zoom in.";

    /** Frames with less than this share of the time are left out, which keeps a page small. */
    private static final double LEAST_SHARE = 0.0005;

    /** Deeper frames are left out, because deep recursion would make the graph taller than a reader can use. */
    private static final int MOST_DEPTH = 100;

    private static final int BEFORE = 0;
    private static final int AFTER = 1;

    private FlameGraphs() {}

    /** Returns the graph of one profile, whose samples stand for this many seconds in all. */
    static FlameGraph of(Profile profile, double seconds) {
        return new FlameGraph(
                "CPU time by stack",
                "s",
                List.of("CPU time"),
                0,
                List.of(
                        new FlameGraph.Key(Colour.PALE_BLUE, "rentbench or a plug-in"),
                        new FlameGraph.Key(Colour.GREY, "JVM, JDK or library")),
                frame(CallTree.of(List.of(profile)), seconds, 0));
    }

    /** Returns the differential graph of a benchmark. Only methods that moved beyond the noise get a colour. */
    static FlameGraph of(Explanation explanation, TimeScale scale) {
        Map<String, Double> changes = explanation.moved().stream()
                .collect(Collectors.toMap(Explanation.MovedMethod::method, Explanation.MovedMethod::change));
        Differences differences = new Differences(
                scale.of(explanation.before().nanos()),
                scale.of(explanation.after().nanos()),
                changes);
        CallTree tree = CallTree.of(
                List.of(explanation.before().profile(), explanation.after().profile()));
        return new FlameGraph(
                "Time per operation by stack",
                scale.unit(),
                List.of("before", "after"),
                // Code that only one revision has is visible only with that revision's widths.
                explanation.change() > 0 ? AFTER : BEFORE,
                List.of(
                        new FlameGraph.Key(Colour.ORANGE, "slower"),
                        new FlameGraph.Key(Colour.PALE_ORANGE, "calls slower code"),
                        new FlameGraph.Key(Colour.GREY, "no change beyond the noise"),
                        new FlameGraph.Key(Colour.PALE_BLUE, "calls faster code"),
                        new FlameGraph.Key(Colour.BLUE, "faster")),
                differences.frame(tree, 0, 0));
    }

    private static Frame frame(CallTree node, double seconds, int depth) {
        boolean ours = node.frame().own() && !node.frame().name().startsWith("[");
        return new Frame(
                node.frame().name(),
                ours ? Colour.PALE_BLUE : Colour.GREY,
                List.of(node.share(0) * seconds),
                node.callees().stream()
                        .filter(callee -> depth < MOST_DEPTH && callee.share(0) >= LEAST_SHARE)
                        .map(callee -> frame(callee, seconds, depth + 1))
                        .toList());
    }

    /** The time of an operation in each revision, and the change in the time of each method that moved. */
    private record Differences(double before, double after, Map<String, Double> changes) {
        /**
         * Converts a node and its callees.
         *
         * @param callerMoved the change of the nearest caller of ours, which a frame of the JDK or a library shares
         */
        Frame frame(CallTree node, double callerMoved, int depth) {
            double moved =
                    node.frame().own() ? changes.getOrDefault(node.frame().name(), 0.0) : callerMoved;
            List<Frame> callees = node.callees().stream()
                    .filter(callee ->
                            depth < MOST_DEPTH && Math.max(callee.share(BEFORE), callee.share(AFTER)) >= LEAST_SHARE)
                    .map(callee -> frame(callee, moved, depth + 1))
                    .toList();
            return new Frame(
                    node.frame().name(),
                    colour(node, moved, callees),
                    List.of(node.share(BEFORE) * before, node.share(AFTER) * after),
                    callees);
        }

        private Colour colour(CallTree node, double moved, List<Frame> callees) {
            // A method can have several callers. It is coloured only under those where it moved in the same direction.
            if (moved * (node.ownShare(AFTER) * after - node.ownShare(BEFORE) * before) > 0) {
                return moved > 0 ? Colour.ORANGE : Colour.BLUE;
            }
            boolean grew = node.share(AFTER) * after > node.share(BEFORE) * before;
            List<Colour> sameWay =
                    grew ? List.of(Colour.PALE_ORANGE, Colour.ORANGE) : List.of(Colour.PALE_BLUE, Colour.BLUE);
            return callees.stream().map(Frame::colour).anyMatch(sameWay::contains) ? sameWay.get(0) : Colour.GREY;
        }
    }
}
