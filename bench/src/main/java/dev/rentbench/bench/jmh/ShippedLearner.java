package dev.rentbench.bench.jmh;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.spi.SaveableLearner;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import dev.rentbench.core.spi.Tallies;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * One of the catalogue's own learners with chosen totals, so that {@link Confidence} can time it at any count.
 *
 * <p>Playing a learner up to a count would leave its totals to chance. So the totals are written as a saved state,
 * which the learner restores through its public interface. Every release must read version 1 of those states, so this
 * class does not depend on how the learners are implemented.
 */
final class ShippedLearner {
    /** The value of a benchmark parameter that selects the product's own code, and not a rival implementation. */
    static final String SHIPPED = "shipped";

    private static final int STATE_VERSION = 1;

    private static final LearnerFactory UCB = Learners.named("ucb");
    private static final LearnerFactory KL_UCB = Learners.named("kl-ucb");
    private static final LearnerFactory SE = Learners.named("se");
    private static final LearnerFactory UE_T = Learners.named("ue-t");

    private final SaveableLearner learner;
    private final byte[] state;

    private ShippedLearner(LearnerFactory factory, Game game, StateWriter state) {
        learner = (SaveableLearner) factory.create(new Agent(game, Scenarios.TYPE, new SplitMix64(1L)));
        this.state = state.toBytes();
    }

    /**
     * Returns the learner, set back to the chosen totals. It is the same object every time, because creating a learner
     * allocates enough memory to hide whether its updates do.
     */
    Learner restart() {
        StateReader reader = new StateReader(state);
        learner.restore(reader, STATE_VERSION);
        reader.expectEnd();
        return learner;
    }

    static ShippedLearner ucb(Game game, Tallies tallies) {
        StateWriter state = new StateWriter();
        state.writeTallies(tallies);
        return new ShippedLearner(UCB, game, state);
    }

    static ShippedLearner klUcb(Game game, Tallies tallies) {
        StateWriter state = new StateWriter();
        state.writeTallies(tallies);
        int leader = 0;
        state.writeInt(leader);
        return new ShippedLearner(KL_UCB, game, state);
    }

    /** Returns the learner {@code se}, at the start of a pass over all of its actions. */
    static ShippedLearner eliminating(Game game, Tallies tallies) {
        int[] active = IntStream.range(0, game.actions()).toArray();
        return new ShippedLearner(SE, game, secondPhase(tallies, new Tallies(game.actions()), active));
    }

    static Rules.Radius eliminationRadius(Game game) {
        return rules(SE, game).elimination().orElseThrow();
    }

    /** Returns the learner {@code ue-t}, after its baseline, when it plays one action and watches it for drift. */
    static ShippedLearner watching(Game game, int action, Tallies baseline, Tallies sinceBaseline) {
        return new ShippedLearner(UE_T, game, secondPhase(sinceBaseline, baseline, new int[] {action}));
    }

    static Rules watchingRules(Game game) {
        return rules(UE_T, game);
    }

    /**
     * Returns the totals of actions that have each had this many plays, and have these total payoffs in micros. A mean
     * payoff must be from −0.5 to 0.4, which are the limits for an agent of type 0.4.
     */
    static Tallies withPayoffs(long[] payoffs, long plays) {
        Tallies tallies = new Tallies(payoffs.length);
        for (int action = 0; action < payoffs.length; action++) {
            long won = payoffs[action] > 0 ? plays : 0;
            tallies.add(action, plays, won, Scenarios.TYPE * won - payoffs[action]);
        }
        return tallies;
    }

    /** Returns the saved state of a learner that has finished exploring, and is about to repeat these actions. */
    private static StateWriter secondPhase(Tallies tallies, Tallies baseline, int[] cycle) {
        boolean exploring = false;
        int positionInCycle = 0;
        long[] eliminatedAt = new long[tallies.actions()];
        boolean optedOut = false;
        StateWriter state = new StateWriter();
        state.writeFlag(exploring);
        state.writeTallies(tallies);
        state.writeTallies(baseline);
        state.writeInt(cycle.length);
        for (int action : cycle) {
            state.writeInt(action);
        }
        state.writeInt(positionInCycle);
        state.writeLongs(eliminatedAt);
        state.writeFlag(optedOut);
        return state;
    }

    private static Rules rules(LearnerFactory factory, Game game) {
        return ((DeclaresRules) factory).rules(game, Scenarios.TYPE);
    }
}
