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

/** The inner learner, in a game of some of the actions and on a clock that stops during rests. */
final class Delegate {
    private final List<Integer> actions;
    private final int[] outerActions;
    private final int[] innerActions;
    private final Game game;
    private final Learner learner;
    private long played;
    private int lastAction = Game.NO_ACTION;

    Delegate(Agent agent, List<Integer> actions, Function<Agent, Learner> learners) {
        this.actions = actions;
        outerActions = actions.stream().mapToInt(Integer::intValue).toArray();
        innerActions =
                IntStream.range(0, agent.game().actions()).map(actions::indexOf).toArray();
        game = new Game(actions.size(), agent.game().horizon());
        learner = learners.apply(new Agent(game, agent.type(), agent.random()));
    }

    List<Integer> actions() {
        return actions;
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

    /** A principal's copy may be shown an action that is not in its game, and learns nothing from that. */
    void observe(int action, int won, long paid) {
        if (innerActions[action] >= 0) {
            lastAction = innerActions[action];
            learner.observe(++played, lastAction, won, paid);
        }
    }

    /** For periods that the engine has played with the learner. */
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
