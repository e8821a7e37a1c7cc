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
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Plays a match in blocks wherever they are safe and worth their cost, and hands the periods between to a slower
 * driver.
 */
public final class BlockDriver implements Driver {
    /** A menu that holds for fewer periods than this, per action, is not worth preparing a player for. */
    private static final int LEAST_STRETCH_PER_ACTION = 64;

    // Work for each action, in single periods: of preparing for a menu, and of seeking a block of cycles or another.
    private static final int MENU_WORK = 32;
    private static final int CYCLES_WORK = 8;
    private static final int OTHER_BLOCK_WORK = 128;

    /** So many periods of a block that is drawn one by one cost as much as a single period. */
    private static final int DRAWS_PER_WORK = 8;

    private final Function<Menu, Optional<BlockPlayer>> players;
    private final Driver between;
    private final boolean leaps;
    private final int leastStretch;
    private final int blockWork;
    private final Tallies block;
    private final long[] plays;
    private @Nullable Menu preparedMenu;
    private @Nullable BlockPlayer prepared;

    private BlockDriver(
            MatchState match, Function<Menu, Optional<BlockPlayer>> players, Driver between, boolean leaps) {
        this.players = players;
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

    /** The tau-leap engine, for a match that it {@link #canTauLeap}. */
    public static Driver tauLeaping(MatchState match, double tolerance) {
        return new BlockDriver(match, menu -> Optional.of(leaper(match, menu, tolerance)), stepping(match), true);
    }

    /** The step engine for this match. */
    public static Driver stepping(MatchState match) {
        PeriodLoop loop = StepLoops.forPairing(match);
        if (!(match.principal() instanceof SteadyPrincipal && leapsExactly(match.learner()))) {
            return loop;
        }
        Function<Menu, Optional<BlockPlayer>> steppers = menu -> match.learner() instanceof LeapingLearner learner
                ? learner.stepper(menu, match)
                : Optional.of(new SummedCycles(match, (CycleLearner) match.learner(), menu));
        return new BlockDriver(match, steppers, loop, false);
    }

    /** The leap engine, for a match that it {@link #canLeap}. */
    public static Driver leaping(MatchState match) {
        return new BlockDriver(match, menu -> Optional.of(leaper(match, menu, 0)), stepping(match), true);
    }

    /** Exact at a tolerance of 0. */
    private static BlockPlayer leaper(MatchState match, Menu menu, double tolerance) {
        if (match.learner() instanceof WrappingLearner wrapper) {
            return new WrappedLeap(match, wrapper, menu, (view, offered) -> leaper(view, offered, tolerance));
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
                prepared = players.apply(menu).orElse(null);
                preparedMenu = menu;
                match.addWork((long) MENU_WORK * plays.length);
            }
            long steps = stretch;
            if (prepared != null && menu == preparedMenu) {
                int lastAction = prepared.playBlock(stretch, principal.watchedAction(period), block);
                long taken = lastAction == Game.NO_ACTION ? 0 : commit(match, lastAction, stretch);
                // Without a block, at least one period must be stepped for the match to move on.
                steps = Math.min(stretch - taken, Math.max(taken == 0 ? 1 : 0, prepared.periodsToStep(taken)));
                match.addWork(blockWork - taken + (leaps ? 0 : taken / DRAWS_PER_WORK));
                progress.accept(match.played());
            }
            between.play(match, steps, progress);
        }
    }

    /** Enters the block in the ledger, tells the principal, and returns its length. */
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
        if (lastAction < 0 || lastAction >= plays.length) {
            throw match.noSuchAction(lastAction, match.played() + periods);
        }
        block.clear();
        match.advance(periods, lastAction);
        match.addLeapt(leaps ? periods : 0);
        ((SteadyPrincipal) match.principal()).observeBlock(match.played(), plays, lastAction);
        return periods;
    }
}
