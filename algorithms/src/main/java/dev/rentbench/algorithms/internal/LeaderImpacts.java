package dev.rentbench.algorithms.internal;

import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.spi.tau.DrawnBlock;
import java.util.stream.IntStream;

/**
 * For a learner that follows a leader, whose distribution jumps when the lead changes. Its blocks add only a small
 * share to the plays that each action has had under this menu, so a change of lead is seen late by no more than that
 * share.
 */
public final class LeaderImpacts {
    /** The share, over the cube of the tolerance. What a late change costs goes with the share's square root. */
    private static final double SHARE = 0.5;

    private final Tallies tallies;
    private final long[] playsBefore;

    /** Takes the learner's live tallies, as they stand when the menu starts. */
    public LeaderImpacts(Tallies tallies) {
        this.tallies = tallies;
        playsBefore =
                IntStream.range(0, tallies.actions()).mapToLong(tallies::plays).toArray();
    }

    /** The impact at which the engine gives the action that share more plays in a block. */
    public double of(int action, double tolerance) {
        return 1 / Math.sqrt(SHARE * tolerance * (double) (tallies.plays(action) - playsBefore[action]));
    }

    public void add(DrawnBlock block) {
        for (int action = 0; action < playsBefore.length; action++) {
            for (int kind = 0; kind < block.outcomeKinds(action); kind++) {
                tallies.addOutcome(action, block.outcome(action, kind), block.times(action, kind));
            }
        }
    }
}
