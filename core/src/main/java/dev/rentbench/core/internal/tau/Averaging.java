package dev.rentbench.core.internal.tau;

import dev.rentbench.core.Game;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.TauModel;
import java.util.Arrays;

/**
 * Spares the engine from following actions that hover at a learner's floor through hundreds of millions of plays. They
 * are followed in bursts, and between two bursts each is held: played at its mean probability over the last one. That
 * leaves their mean plays unbiased, but makes one match's noisier than it should be. It starts only where following
 * them throughout would take more than the budget of blocks.
 */
final class Averaging {
    /** The budget of blocks for a whole match's bursts, times the square of the tolerance. */
    private static final double BUDGET = 1.5e4;

    /** Spread over the match, so that they meet whatever the slower actions do. */
    private static final int BURSTS = 64;

    /** An action that forgets its value fewer times in a match than this is cheap enough to follow. */
    private static final double LEAST_MIXINGS = 4e4;

    private static final int BLOCKS_BETWEEN_LOOKS = 64;

    private final long horizon;
    private final double blocksInBurst;

    /** Those at the floor. Under one menu, an action that has reached it stays. */
    private final boolean[] hovering;

    private final boolean[] held;
    private final double[] expectedPlays;
    private boolean anyHovering;
    private boolean holding;

    /** Since an action last began to hover, which changes the others' means. No hold is longer. */
    private long periodsUnchanged;

    /** Set by the first burst. Later ones end by the clock, since ending them by their blocks would bias the mean. */
    private long burstPeriods;

    private long periodsMeasured;
    private long periodsLeft = Long.MAX_VALUE;
    private long blocks;

    Averaging(Game game, double tolerance) {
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

    /** Of the current burst or hold. */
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

    /** Starts the next burst or hold if it is due. */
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
