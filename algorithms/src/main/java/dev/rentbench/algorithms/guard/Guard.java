package dev.rentbench.algorithms.guard;

import dev.rentbench.core.Agent;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import java.util.List;

/**
 * Keeps any learner within a spend cap and a utility floor. Both limits are set from a baseline, an opening phase in
 * which the guard plays the same actions whatever the agent's private value is.
 *
 * @param inner the learner that chooses the actions after the baseline
 * @param headroom the share, from 0 to {@link #MOST_HEADROOM}, by which the cap is raised and the floor lowered. It
 *     lets honest prices drift by that share, and lets a principal take more of the rent
 * @since release 2
 */
public record Guard(LearnerFactory inner, double headroom) implements LearnerFactory {
    public static final double MOST_HEADROOM = 0.9;

    private static final Parameter INNER =
            Parameter.defaulted("inner", "thompson", "the learner to keep within limits");
    private static final Parameter HEADROOM = Parameter.defaulted(
            "headroom", "0", "the share by which the cap is raised and the floor lowered, to allow for price drift");

    public static final Definition<LearnerFactory> DEFINITION = new Definition<>(
            "guard",
            "Ours, not from the paper: keeps any learner within a spend cap and a utility floor set by a baseline.",
            List.of(INNER, HEADROOM),
            entry -> new Guard(
                    entry.get(INNER).learner(),
                    entry.get(HEADROOM).number("from 0 to " + MOST_HEADROOM, Guard::isHeadroom)));

    public Guard {
        if (!isHeadroom(headroom)) {
            throw new BadInputException("headroom is from 0 to " + MOST_HEADROOM + ", not " + headroom);
        }
    }

    public GuardRule rule(Game game) {
        return new GuardRule(game, headroom);
    }

    @Override
    public Learner create(Agent agent) {
        return new GuardedLearner(agent, rule(agent.game()), inner::create);
    }

    @Override
    public Learner createTextbook(Agent agent) {
        return new GuardedLearner(agent, rule(agent.game()), inner::createTextbook);
    }

    /**
     * Returns the length of the opening phase in which this learner measures each action's outcomes. The second value
     * is 0: it is the price drift that a learner tolerates before it stops buying for good, and this learner has no
     * such test.
     */
    @Override
    public Baseline baseline(Game game) {
        return new Baseline(rule(game).baselinePeriods(), 0);
    }

    private static boolean isHeadroom(double share) {
        return share >= 0 && share <= MOST_HEADROOM;
    }
}
