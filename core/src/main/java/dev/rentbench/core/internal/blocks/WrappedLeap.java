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
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Plays a {@link WrappingLearner}'s own blocks, and its inner learner's in that learner's own game. */
final class WrappedLeap implements BlockPlayer {
    /** With room for fewer periods than this, so many are stepped. */
    private static final int LEAST_BLOCK = 64;

    /** A player for one inner learner, with the match as that learner sees it. */
    private record Prepared(Learner learner, MatchState view, BlockPlayer player, Tallies block) {}

    private final MatchState match;
    private final WrappingLearner wrapper;
    private final Menu menu;
    private final BiFunction<MatchState, Menu, BlockPlayer> players;
    private final Envelope envelope;
    private final BlockPlayer own;
    private @Nullable Prepared prepared;

    /** The one that tried the last block, if any did. */
    private @Nullable BlockPlayer latest;

    WrappedLeap(
            MatchState match, WrappingLearner wrapper, Menu menu, BiFunction<MatchState, Menu, BlockPlayer> players) {
        this.match = match;
        this.wrapper = wrapper;
        this.menu = menu;
        this.players = players;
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
        // After a play of the watched action a period is stepped, as the inner learner may not have been the one to
        // play it.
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
            ready = new Prepared(inner.learner(), view, players.apply(view, offered), new Tallies(actions.size()));
            prepared = ready;
        }
        latest = ready.player();
        ready.view().setClock(inner.played(), inner.lastAction());
        ready.block().clear();
        int watched = actions.contains(watchedAction) ? actions.indexOf(watchedAction) : Game.NO_ACTION;
        int last = ready.player().playBlock(limit, watched, ready.block());
        if (last == Game.NO_ACTION) {
            return last;
        }
        long periods = 0;
        for (int action = 0; action < actions.size(); action++) {
            block.add(
                    actions.get(action),
                    ready.block().plays(action),
                    ready.block().won(action),
                    ready.block().paid(action));
            periods += ready.block().plays(action);
        }
        wrapper.observeInnerBlock(match.played() + periods, block, last);
        return actions.get(last);
    }
}
