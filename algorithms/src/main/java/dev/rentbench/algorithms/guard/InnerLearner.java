package dev.rentbench.algorithms.guard;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.RuleViolationException;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import dev.rentbench.core.spi.WrappingLearner;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The learner that a guard wraps. It plays a smaller game that has only the actions which the guard allows, so this
 * class translates action numbers both ways. Its periods are counted separately, and the guard's rests are left out.
 */
final class InnerLearner {
    /** The match's number for each action of the inner game. */
    final List<Integer> actions;

    private final int[] outerActions;
    private final int[] innerActions;
    private final Game game;
    private final Learner learner;
    private long played;
    private int lastAction = Game.NO_ACTION;

    InnerLearner(Agent agent, List<Integer> actions, Function<Agent, Learner> innerFactory) {
        this.actions = actions;
        outerActions = actions.stream().mapToInt(Integer::intValue).toArray();
        innerActions =
                IntStream.range(0, agent.game().actions()).map(actions::indexOf).toArray();
        game = new Game(actions.size(), agent.game().horizon());
        learner = innerFactory.apply(new Agent(game, agent.type(), agent.random()));
    }

    int act() {
        int action = learner.act(played + 1);
        if (action < 0 || action >= outerActions.length) {
            throw new RuleViolationException(
                    "the inner learner " + learner.getClass().getName() + " played action " + action
                            + "; its actions are 0 to " + (outerActions.length - 1));
        }
        return outerActions[action];
    }

    /**
     * Passes an outcome to the wrapped learner, unless the action is not one that it is allowed to play. That can
     * happen when a seller simulates the buyer with a copy of its algorithm, and feeds that copy the real buyer's
     * actions.
     */
    void observe(int action, int won, long paid) {
        if (innerActions[action] >= 0) {
            lastAction = innerActions[action];
            learner.observe(++played, lastAction, won, paid);
        }
    }

    /** Counts periods that the engine played directly with the inner learner, without calling this class. */
    void skip(long periods, int last) {
        played += periods;
        lastAction = last;
    }

    Optional<String> sittingOut() {
        return learner.sittingOut();
    }

    void save(StateWriter out) {
        out.writeLong(played);
        out.writeInt(lastAction);
        out.writeLearner(learner);
    }

    void restore(StateReader in) {
        played = in.readLong(0, Game.MAX_HORIZON);
        lastAction = in.readInt(Game.NO_ACTION, outerActions.length - 1);
        in.readLearner(learner);
    }

    WrappingLearner.Inner asInner() {
        return new WrappingLearner.Inner(learner, game, actions, played, lastAction);
    }
}
