package dev.rentbench.core.internal.tau;

import dev.rentbench.core.Game;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.TauModel;
import java.util.Arrays;

/**
 * Saves the tau-leap engine from following every play of a hovering action. An action hovers when its probability stays
 * near a lower limit that the learner enforces, where it may still be played hundreds of millions of times.
 *
 * <p>This class alternates two phases. In a <i>burst</i>, the engine follows the hovering actions as usual and measures
 * their mean probabilities. In a <i>hold</i>, it plays them at those means. That leaves their expected plays unbiased,
 * but makes the plays vary more between matches than they should. So the first hold starts only after a burst has used
 * up its share of a budget of blocks.
 */
final class HoveringActions {
    /** All the bursts of a match together may take this many blocks, divided by the square of the tolerance. */
    private static final double BUDGET = 1.5e4;

    /**
     * The number of bursts in a match. They are spread over the whole match, so that the measured means keep up with
     * slow changes in the other actions' probabilities.
     */
    private static final int BURSTS = 64;

    /**
     * An action counts as hovering only if the horizon is more than this many times its {@link TauModel#mixingPeriods}.
     * An action that mixes more slowly is cheap enough to follow throughout.
     */
    private static final double LEAST_MIXINGS = 4e4;

    private static final int BLOCKS_BETWEEN_LOOKS = 64;

    private final long horizon;
    private final double blocksInBurst;

    /**
     * Whether each action has been found to hover. A flag is never cleared, because under one menu an action that has
     * reached the learner's lower limit on probability stays there.
     */
    private final boolean[] hovering;

    private final boolean[] held;
    private final double[] expectedPlays;
    private boolean anyHovering;
    private boolean holding;

    /**
     * The number of periods since another action last began to hover, which changes the means of the others. A hold is
     * never longer than this.
     */
    private long periodsUnchanged;

    /**
     * The length of a burst in periods, or 0 until the first burst has ended. The first burst ends after a set number
     * of blocks. Later bursts last as many periods as the first did, because ending them by their number of blocks
     * would bias the measured means.
     */
    private long burstPeriods;

    private long periodsMeasured;
    private long periodsLeft = Long.MAX_VALUE;
    private long blocks;

    HoveringActions(Game game, double tolerance) {
        horizon = game.horizon();
        blocksInBurst = BUDGET / (tolerance * tolerance) / BURSTS;
        hovering = new boolean[game.actions()];
        held = new boolean[game.actions()];
        expectedPlays = new double[game.actions()];
    }

    boolean isHeld(int action) {
        return held[action];
    }

    double heldProbability(int action) {
        return expectedPlays[action] / (double) periodsMeasured;
    }

    /**
     * Returns the number of periods until the next switch between measuring some actions' mean probabilities and
     * playing those actions at the measured means. The next block of periods must not be longer.
     */
    long periodsLeft() {
        return periodsLeft;
    }

    void record(DrawnBlock block) {
        if (!anyHovering) {
            return;
        }
        periodsUnchanged += block.periods();
        periodsLeft -= block.periods();
        if (!holding) {
            periodsMeasured += block.periods();
            for (int action = 0; action < expectedPlays.length; action++) {
                expectedPlays[action] += block.probability(action) * (double) block.periods();
            }
        }
    }

    /**
     * Updates the treatment of hovering actions, which are those whose probability stays near the learner's lower
     * limit. When the current phase is over, it switches between measuring their mean probabilities (a burst) and
     * playing them at those means (a hold). It starts measuring afresh if another action has begun to hover, or if a
     * held action is now {@code watchedAction}, whose repetition the seller may react to.
     */
    void beforeBlock(TauModel model, int watchedAction) {
        boolean watchesHeld = watchedAction != Game.NO_ACTION && held[watchedAction];
        if ((++blocks % BLOCKS_BETWEEN_LOOKS == 0 && findsMoreHovering(model)) || watchesHeld) {
            periodsUnchanged = 0;
            burstPeriods = 0;
            blocks = 0;
            startBurst();
        } else if (anyHovering && burstPeriods == 0 && (double) blocks >= blocksInBurst) {
            burstPeriods = periodsMeasured;
            startHold(watchedAction);
        } else if (periodsLeft == 0 && holding) {
            startBurst();
        } else if (periodsLeft == 0) {
            startHold(watchedAction);
        }
    }

    private boolean findsMoreHovering(TauModel model) {
        boolean found = false;
        for (int action = 0; action < hovering.length; action++) {
            if (!hovering[action] && model.mixingPeriods(action) * LEAST_MIXINGS < (double) horizon) {
                hovering[action] = true;
                found = true;
            }
        }
        anyHovering |= found;
        return found;
    }

    private void startBurst() {
        holding = false;
        Arrays.fill(held, false);
        Arrays.fill(expectedPlays, 0);
        periodsMeasured = 0;
        periodsLeft = burstPeriods == 0 ? Long.MAX_VALUE : burstPeriods;
    }

    private void startHold(int watchedAction) {
        periodsLeft = Math.min(periodsUnchanged, horizon / BURSTS - burstPeriods);
        if (periodsLeft <= 0) {
            startBurst();
            return;
        }
        holding = true;
        for (int action = 0; action < held.length; action++) {
            held[action] = hovering[action] && action != watchedAction;
        }
    }
}
