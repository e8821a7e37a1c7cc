package dev.rentbench.algorithms.internal.bidding;

import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.RuleViolationException;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Lets an ordinary learner cope with outcomes that arrive late, by the QPM-D method of Joulani, György and Szepesvári,
 * "Online learning under delayed feedback". The learner plays periods of its own, and is fed a queued outcome of each
 * action that it chooses. When it chooses an action with no outcome ready, that action is bid in the real auctions
 * until an outcome arrives.
 *
 * <p>Each of the learner's periods uses the outcome of a different auction, so the learner never passes the horizon
 * before the real auctions do.
 */
public final class QueuedLearner {
    private final Learner learner;
    private final Game game;
    private final OutcomeQueues outcomes;

    /** The number of periods whose outcomes the learner has observed. */
    private long played;

    /** The action that the learner has chosen and awaits an outcome for, or {@link Game#NO_ACTION} if there is none. */
    private int wanted = Game.NO_ACTION;

    public QueuedLearner(Learner learner, Game game, OutcomeQueues outcomes) {
        this.learner = learner;
        this.game = game;
        this.outcomes = outcomes;
    }

    /**
     * Returns the action to bid in the next auction. While the learner chooses an action that has an outcome waiting
     * from an earlier auction, it is given that outcome and chooses again. If the result is 0 (sitting out), the caller
     * must then call {@link #sitOut}.
     */
    public int nextAction() {
        while (true) {
            if (wanted == Game.NO_ACTION) {
                wanted = act();
            }
            OptionalInt outcome = outcomes.take(wanted);
            if (outcome.isEmpty()) {
                return wanted;
            }
            observe(outcome.getAsInt());
        }
    }

    /**
     * Tells the learner the outcome of action 0, which is known without waiting. Returns the learner's reason for
     * sitting out, if it gives one.
     */
    public Optional<String> sitOut() {
        Optional<String> reason = learner.sittingOut();
        observe(Outcome.NOTHING);
        return reason;
    }

    public void save(StateWriter out) {
        out.writeLong(played);
        out.writeInt(wanted);
        out.writeLearner(learner);
    }

    /** Restores the learner. The queues must be restored first, because the saved period is checked against them. */
    public void restore(StateReader in) {
        played = in.readLong(0, Math.min(game.horizon(), outcomes.opened()));
        wanted = in.readInt(Game.NO_ACTION, game.actions() - 1);
        in.readLearner(learner);
    }

    private int act() {
        int action = learner.act(played + 1);
        if (action < 0 || action >= game.actions()) {
            throw new RuleViolationException(
                    "the learner chose action " + action + ", but the actions are 0 to " + (game.actions() - 1));
        }
        return action;
    }

    private void observe(int outcome) {
        learner.observe(++played, wanted, Outcome.won(outcome), Outcome.paid(outcome));
        wanted = Game.NO_ACTION;
    }
}
