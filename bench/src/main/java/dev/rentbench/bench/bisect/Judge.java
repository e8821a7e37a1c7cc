package dev.rentbench.bench.bisect;

import java.util.List;

/** One way to compare commits. In the lists that it returns, the worst reading comes first. */
public interface Judge {
    /** Compares two commits on every case that the user selected and that both commits have. */
    List<Reading> compareAll(Commit before, Commit after) throws Unmeasurable, InterruptedException;

    /** Repeats these readings between two other commits. It leaves out a case that either commit lacks. */
    List<Reading> compare(Commit before, Commit after, List<Reading> wanted) throws Unmeasurable, InterruptedException;

    /**
     * Decides whether a commit already has the regression, by measuring as little as it can.
     *
     * @param regressions the readings in which {@code bad} is worse than {@code good}, the worst first
     */
    Judgement judge(Commit good, Commit commit, Commit bad, List<Reading> regressions)
            throws Unmeasurable, InterruptedException;

    /** Returns whether this judge takes readings of this kind. */
    boolean reads(Reading.Kind kind);
}
