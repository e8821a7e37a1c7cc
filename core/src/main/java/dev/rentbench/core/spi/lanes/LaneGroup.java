package dev.rentbench.core.spi.lanes;

import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;

/**
 * The learners of several replications of a match, each in its own lane of a SIMD vector. All the lanes are always in
 * the same period. In each period, a lane must draw its outcome from the next 64 bits of its own outcome generator.
 *
 * <p>The engine plays in one of two ways. While every lane's menu is sure to stay the same, it calls {@link #offer} for
 * each lane and then {@link #playOffered}. Otherwise it plays a single period by calling {@link #choose}, then {@link
 * #observe} for each lane, and then {@link #endPeriod}.
 *
 * @since release 2
 */
public interface LaneGroup {
    /**
     * Sets the seller's terms that a lane (one of the matches played side by side) faces in {@link #playOffered}.
     * Returns false if the group cannot draw outcomes from this kind of menu, in which case the engine plays single
     * periods.
     */
    boolean offer(int lane, Menu menu);

    /**
     * Plays this many periods, at most 2^16, in all the side-by-side matches, each against the menu that {@link #offer}
     * last gave it.
     */
    void playOffered(int periods);

    /** Returns how often the match in this SIMD lane played the action in the latest {@link #playOffered}. */
    long plays(int lane, int action);

    /** Returns the number of wins of the match in this SIMD lane in the latest {@link #playOffered}. */
    long won(int lane);

    /** Returns the total payment, in micros, of the match in this SIMD lane in the latest {@link #playOffered}. */
    long paid(int lane);

    /** Starts a single period, in which the learner of each of the side-by-side matches chooses its action. */
    void choose();

    /** Returns the action that the learner in this SIMD lane chose most recently. */
    int action(int lane);

    /**
     * Returns the 64 random bits from which the engine draws the outcome of the match in this SIMD lane, in the period
     * that {@link #choose} started.
     */
    long outcomeBits(int lane);

    /** Tells the learner in this SIMD lane its packed {@link Outcome} in the period that {@link #choose} started. */
    void observe(int lane, int outcome);

    /** Ends a single period. The engine calls this after every side-by-side learner has been told its outcome. */
    void endPeriod();
}
