package dev.rentbench.core.internal.blocks;

import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Menu;
import dev.rentbench.core.internal.play.MatchState;
import dev.rentbench.core.spi.BlockPlayer;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.spi.WrappingLearner;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Leaps for a {@link WrappingLearner}. While the wrapper chooses the actions, it uses the wrapper's own player.
 * Otherwise it leaps the inner learner in the inner game, and translates the totals to the actions of the real match.
 */
final class WrappedLeap implements BlockPlayer {
    /**
     * If the wrapper can promise the inner learner fewer periods than this, no block is tried, and this many periods
     * are played singly.
     */
    private static final int LEAST_BLOCK = 64;

    /**
     * What is needed to play many periods at once for a learner that is wrapped in another: the match as the wrapped
     * learner sees it, the player of its blocks of periods, and a buffer for a block's totals.
     */
    private record Prepared(Learner learner, MatchState view, BlockPlayer player, Tallies block) {}

    private final MatchState match;
    private final WrappingLearner wrapper;
    private final Menu menu;
    private final double tolerance;
    private final Envelope envelope;
    private final BlockPlayer own;
    private @Nullable Prepared prepared;

    /**
     * The player that made the latest attempt at a block, or null if that attempt was given up before any player was
     * asked.
     */
    private @Nullable BlockPlayer latest;

    WrappedLeap(MatchState match, WrappingLearner wrapper, Menu menu, double tolerance) {
        this.match = match;
        this.wrapper = wrapper;
        this.menu = menu;
        this.tolerance = tolerance;
        envelope = Envelope.of(menu, match.type());
        own = wrapper.ownLeaper(menu, match);
    }

    @Override
    public int playBlock(long limit, int watchedAction, Tallies block) {
        Optional<WrappingLearner.Inner> inner = wrapper.inner();
        if (inner.isEmpty()) {
            latest = own;
            return own.playBlock(limit, watchedAction, block);
        }
        long periods = wrapper.periodsHandedOver(envelope, limit);
        latest = null;
        // The seller may react if watchedAction is played twice in a row. If the wrapper itself has just played it, the
        // inner learner's player would not know to avoid repeating it. So no block starts right after that action.
        boolean watchedWasLast = watchedAction != Game.NO_ACTION && match.lastAction() == watchedAction;
        return watchedWasLast || periods < (match.takesEveryBlock() ? 1 : Math.min(limit, LEAST_BLOCK))
                ? Game.NO_ACTION
                : playInner(inner.get(), periods, watchedAction, block);
    }

    @Override
    public long periodsToStep(long blockPeriods) {
        return latest != null ? latest.periodsToStep(blockPeriods) : match.takesEveryBlock() ? 1 : LEAST_BLOCK;
    }

    private int playInner(WrappingLearner.Inner inner, long limit, int watchedAction, Tallies block) {
        List<Integer> actions = inner.actions();
        Prepared ready = prepared;
        if (ready == null || ready.learner() != inner.learner()) {
            MatchState view = match.viewOf(inner.learner(), inner.game());
            view.setClock(inner.played(), inner.lastAction());
            Menu offered = new Menu(actions.stream().map(menu::lottery).toList());
            BlockPlayer player = BlockDriver.leaper(view, offered, tolerance);
            ready = new Prepared(inner.learner(), view, player, new Tallies(actions.size()));
            prepared = ready;
        }
        latest = ready.player();
        ready.view().setClock(inner.played(), inner.lastAction());
        Tallies innerBlock = ready.block();
        innerBlock.clear();
        int watched = actions.contains(watchedAction) ? actions.indexOf(watchedAction) : Game.NO_ACTION;
        int last = ready.player().playBlock(limit, watched, innerBlock);
        if (last == Game.NO_ACTION) {
            return last;
        }
        long periods = 0;
        for (int action = 0; action < actions.size(); action++) {
            block.add(actions.get(action), innerBlock.plays(action), innerBlock.won(action), innerBlock.paid(action));
            periods += innerBlock.plays(action);
        }
        wrapper.observeInnerBlock(match.played() + periods, block, last);
        return actions.get(last);
    }
}
