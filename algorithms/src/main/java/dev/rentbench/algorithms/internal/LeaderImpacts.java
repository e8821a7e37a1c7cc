package dev.rentbench.algorithms.internal;

import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.spi.tau.DrawnBlock;
import java.util.stream.IntStream;

/**
 * Limits the length of tau-leap blocks for a learner that mostly plays its leader, the action that it ranks first. Such
 * a learner's probabilities jump when the leader changes, and a block cannot notice a change until it ends. So a block
 * may add only a small share to the plays that each action has had under the current menu, which limits how late a
 * change is noticed.
 */
public final class LeaderImpacts {
    /**
     * A block may add this constant times the cube of the tolerance to an action's plays, as a share of those plays.
     * The share is kept so small because the error from a late change of leader grows with the share's square root.
     */
    private static final double SHARE = 0.5;

    private final Tallies tallies;
    private final long[] playsBefore;

    /**
     * Takes the learner's own tallies, which {@link #add} will update. Call it when the seller's terms have just
     * changed, because only plays from now on count towards the allowed length of a block of periods.
     */
    public LeaderImpacts(Tallies tallies) {
        this.tallies = tallies;
        playsBefore =
                IntStream.range(0, tallies.actions()).mapToLong(tallies::plays).toArray();
    }

    /**
     * Returns the action's impact, the number by which the tau-leap engine limits a block of periods that it draws at
     * once. The engine allows a block (tolerance / impact)² plays of an action. So this value limits a block to {@link
     * #SHARE} × tolerance³ times the plays that the action has had since the seller's terms last changed.
     */
    public double of(int action, double tolerance) {
        return 1 / Math.sqrt(SHARE * tolerance * (double) (tallies.plays(action) - playsBefore[action]));
    }

    /** Adds the block's outcomes to the learner's tallies. */
    public void add(DrawnBlock block) {
        for (int action = 0; action < playsBefore.length; action++) {
            for (int kind = 0; kind < block.outcomeKinds(action); kind++) {
                tallies.addOutcome(action, block.outcome(action, kind), block.times(action, kind));
            }
        }
    }
}
