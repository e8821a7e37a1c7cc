package dev.rentbench.core.internal.blocks;

import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Menu;
import dev.rentbench.core.internal.play.Driver;
import dev.rentbench.core.internal.play.MatchState;
import dev.rentbench.core.internal.play.PeriodLoop;
import dev.rentbench.core.internal.play.StepLoops;
import dev.rentbench.core.internal.tau.TauLeap;
import dev.rentbench.core.spi.BlockPlayer;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.spi.LeapingLearner;
import dev.rentbench.core.spi.SteadyPrincipal;
import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.spi.WrappingLearner;
import dev.rentbench.core.spi.tau.TauLeapingLearner;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Plays a match in blocks of many periods wherever that is correct and saves time. It hands the periods between the
 * blocks to a slower driver.
 */
public final class BlockDriver implements Driver {
    /**
     * Preparing a {@link BlockPlayer} for a menu takes time for each action. It is skipped if the menu holds for fewer
     * periods than this number times the number of actions.
     */
    private static final int LEAST_STRETCH_PER_ACTION = 64;

    // These estimate work for each action of the game, in units of one single period. They are the work of preparing a
    // player for a menu, of one attempt at a block, and of one attempt by a LeapingLearner's own leaper.
    private static final int MENU_WORK = 32;
    private static final int CYCLES_WORK = 8;
    private static final int OTHER_BLOCK_WORK = 128;

    /**
     * In a block of the step engine, which still draws every period's outcome, this many periods count as one unit of
     * work.
     */
    private static final int DRAWS_PER_WORK = 8;

    private final double tolerance;
    private final Driver between;
    private final boolean leaps;
    private final int leastStretch;
    private final int blockWork;
    private final Tallies block;
    private final long[] plays;
    private @Nullable Menu preparedMenu;
    private @Nullable BlockPlayer prepared;

    private BlockDriver(MatchState match, double tolerance, Driver between, boolean leaps) {
        this.tolerance = tolerance;
        this.between = between;
        this.leaps = leaps;
        int actions = match.game().actions();
        leastStretch = match.takesEveryBlock() ? 1 : LEAST_STRETCH_PER_ACTION * actions;
        blockWork = actions
                * (leaps && innermost(match.learner()) instanceof LeapingLearner ? OTHER_BLOCK_WORK : CYCLES_WORK);
        block = new Tallies(actions);
        plays = new long[actions];
    }

    public static boolean canLeap(MatchState match) {
        return match.principal() instanceof SteadyPrincipal && leapsExactly(innermost(match.learner()));
    }

    public static boolean canTauLeap(MatchState match) {
        return match.principal() instanceof SteadyPrincipal && innermost(match.learner()) instanceof TauLeapingLearner;
    }

    /**
     * Returns a driver that draws the outcome of every period. If both the learner and the principal support it, the
     * driver saves time by telling them only the totals of a block of many periods.
     */
    public static Driver stepping(MatchState match) {
        PeriodLoop loop = StepLoops.forPairing(match);
        boolean inBlocks = match.principal() instanceof SteadyPrincipal && leapsExactly(match.learner());
        return inBlocks ? new BlockDriver(match, 0, loop, false) : loop;
    }

    /**
     * Returns a driver that leaps, which means that it draws the totals of many periods at once. With a tolerance of 0
     * the results are exact, and {@link #canLeap} must be true of the match. With a higher tolerance they are
     * approximate, and {@link #canTauLeap} must be true.
     */
    public static Driver leaping(MatchState match, double tolerance) {
        return new BlockDriver(match, tolerance, stepping(match), true);
    }

    /**
     * Returns a player that plays many periods of this menu in one call but still draws each period's outcome, or null
     * if the match's learner has no such player.
     */
    private static @Nullable BlockPlayer stepper(MatchState match, Menu menu) {
        return match.learner() instanceof LeapingLearner learner
                ? learner.stepper(menu, match).orElse(null)
                : new SummedCycles(match, (CycleLearner) match.learner(), menu);
    }

    /**
     * Returns a player that draws the totals of many periods at once under this menu. It is exact if the tolerance is
     * 0, and otherwise approximate (tau-leaping).
     */
    static BlockPlayer leaper(MatchState match, Menu menu, double tolerance) {
        if (match.learner() instanceof WrappingLearner wrapper) {
            return new WrappedLeap(match, wrapper, menu, tolerance);
        }
        if (tolerance > 0) {
            return new TauLeap(match, (TauLeapingLearner) match.learner(), menu, tolerance);
        }
        return match.learner() instanceof LeapingLearner learner
                ? learner.leaper(menu, match)
                : new CycleLeap(match, (CycleLearner) match.learner(), menu);
    }

    private static boolean leapsExactly(Learner learner) {
        return learner instanceof CycleLearner || learner instanceof LeapingLearner;
    }

    private static Learner innermost(Learner learner) {
        return learner instanceof WrappingLearner wrapper ? innermost(wrapper.sample()) : learner;
    }

    @Override
    public void play(MatchState match, long periods, LongConsumer progress) {
        SteadyPrincipal principal = (SteadyPrincipal) match.principal();
        long end = match.played() + Math.min(periods, match.remaining());
        while (match.played() < end) {
            long period = match.played() + 1;
            Menu menu = principal.mechanism(period);
            match.offer(menu, period);
            long stretch = Math.min(match.steadyUntil(principal, period), end) - match.played();
            if (menu != preparedMenu && stretch >= leastStretch) {
                prepared = leaps ? leaper(match, menu, tolerance) : stepper(match, menu);
                preparedMenu = menu;
                match.addWork((long) MENU_WORK * plays.length);
            }
            long steps = stretch;
            if (prepared != null && menu == preparedMenu) {
                int lastAction = prepared.playBlock(stretch, principal.watchedAction(period), block);
                long taken = lastAction == Game.NO_ACTION ? 0 : commit(match, lastAction, stretch);
                // If no block was played, at least one single period must be, or this loop would never end.
                steps = Math.min(stretch - taken, Math.max(taken == 0 ? 1 : 0, prepared.periodsToStep(taken)));
                match.addWork(blockWork - taken + (leaps ? 0 : taken / DRAWS_PER_WORK));
                progress.accept(match.played());
            }
            between.play(match, steps, progress);
        }
    }

    /**
     * Checks the block that was just played, adds it to the match's totals and reports it to the principal. Returns the
     * number of periods in the block.
     */
    private long commit(MatchState match, int lastAction, long limit) {
        long periods = 0;
        for (int action = 0; action < plays.length; action++) {
            plays[action] = block.plays(action);
            periods += plays[action];
            match.ledger().record(action, plays[action], block.won(action), block.paid(action));
        }
        if (periods < 1 || periods > limit) {
            throw match.learnerFault("played a block of " + periods + " periods after period " + match.played()
                    + ", where 1 to " + limit + " were allowed");
        }
        match.checkAction(lastAction, match.played() + periods);
        block.clear();
        match.advance(periods, lastAction);
        match.addLeapt(leaps ? periods : 0);
        ((SteadyPrincipal) match.principal()).observeBlock(match.played(), plays, lastAction);
        return periods;
    }
}
