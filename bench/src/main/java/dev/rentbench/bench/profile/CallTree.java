package dev.rentbench.bench.profile;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The stacks of one or more profiles, merged from the root down as a flame graph shows them. */
public final class CallTree {
    private final Frame frame;
    private final double[] shares;
    private final SortedMap<Frame, CallTree> callees =
            new TreeMap<>(Comparator.comparing(Frame::name).thenComparing(Frame::own));

    private CallTree(Frame frame, int profiles) {
        this.frame = frame;
        shares = new double[profiles];
    }

    /** Merges the profiles under a root that stands for all of the time. */
    public static CallTree of(List<Profile> profiles) {
        CallTree root = new CallTree(Frame.describing("all"), profiles.size());
        for (int i = 0; i < profiles.size(); i++) {
            int profile = i;
            profiles.get(i).shares().forEach((stack, share) -> root.add(stack, profile, share));
        }
        return root;
    }

    public Frame frame() {
        return frame;
    }

    /** Returns this frame's share of the time, with its callees, in the profile at this position. */
    public double share(int profile) {
        return shares[profile];
    }

    /** Returns the part of {@link #share} that is not in a callee of ours, and so is charged to this frame. */
    public double ownShare(int profile) {
        return shares[profile] - shareOfOwnCallees(profile);
    }

    /** Returns the frames that this one calls, in order of name. */
    public Collection<CallTree> callees() {
        return callees.values();
    }

    private double shareOfOwnCallees(int profile) {
        return callees().stream()
                .mapToDouble(callee -> callee.frame.own() ? callee.share(profile) : callee.shareOfOwnCallees(profile))
                .sum();
    }

    private void add(List<Frame> stack, int profile, double share) {
        CallTree node = this;
        node.shares[profile] += share;
        for (Frame called : stack) {
            node = node.callees.computeIfAbsent(called, key -> new CallTree(key, shares.length));
            node.shares[profile] += share;
        }
    }
}
