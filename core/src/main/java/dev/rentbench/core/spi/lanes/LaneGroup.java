package dev.rentbench.core.spi.lanes;

import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;

/**
 * The learners of several matches, one to a lane, all in the same period. Each period takes the next 64 bits of the
 * lane's outcome stream.
 *
 * <p>While menus hold, the engine calls {@link #offer} for every lane and then {@link #playOffered}. Otherwise a period
 * is {@link #choose}, then {@link #observe} for every lane, then {@link #endPeriod}.
 */
public interface LaneGroup {
    /** Gives a lane its menu, and returns false if the group cannot draw from such a menu itself. */
    boolean offer(int lane, Menu menu);

    /** Plays so many periods, at most 2^16, against the menus offered. */
    void playOffered(int periods);

    /** The action's plays in the last {@link #playOffered}. */
    long plays(int lane, int action);

    /** The wins in the last {@link #playOffered}. */
    long won(int lane);

    /** The payments in the last {@link #playOffered}, in micros. */
    long paid(int lane);

    /** Starts a period, and has every lane choose its action. */
    void choose();

    /** The lane's latest action. */
    int action(int lane);

    /** The random bits for the lane's outcome in the period that {@link #choose} started. */
    long outcomeBits(int lane);

    /** Tells the lane its {@link Outcome}. */
    void observe(int lane, int outcome);

    void endPeriod();
}
