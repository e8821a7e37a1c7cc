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
 * Hides delay from a learner, by QPM-D of Joulani, György and Szepesvári, "Online learning under delayed feedback". The
 * learner plays periods of its own from the queues, until it wants an action whose outcome has not arrived. That action
 * is bid until one does.
 *
 * <p>Each period uses up an auction, so the learner is never past the horizon before the auctions are.
 */
public final class QueuedLearner {
    private final Learner learner;
    private final Game game;
    private final OutcomeQueues outcomes;

    /** The learner's periods that are over. */
    private long played;

    /** Its action in the period after those, once it has been asked. */
    private int wanted = Game.NO_ACTION;

    public QueuedLearner(Learner learner, Game game, OutcomeQueues outcomes) {
        this.learner = learner;
        this.game = game;
        this.outcomes = outcomes;
    }

    /** The action for the next auction. Follow a 0 with {@link #sitOut}. */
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

    /** Ends a period of action 0, whose outcome needs no waiting for. Returns the learner's reason, if it has one. */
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

    /** After the queues have been restored. */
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
